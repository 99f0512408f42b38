import { render } from 'preact';
import { isObject, parseJson } from '../../values/json.js';
import type { Description } from '../description.js';
import { App } from './views/app.js';
import './styles/base.css';
import './styles/layout.css';
import './styles/table.css';
import './styles/forms.css';
import './styles/dialogs.css';

const isDescription = (value: unknown): value is Description => isObject(value) && Array.isArray(value.collections);

const description: unknown = parseJson(document.getElementById('description')?.textContent ?? 'null');
const mount = document.getElementById('admin');
if (mount && isDescription(description)) render(<App description={description} />, mount);
