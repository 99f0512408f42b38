import type { ColumnType } from '../model/kinds/kind.js';
import type { Row, Session } from './session.js';

/*
 * Statements on the engine's own tables, written as templates: readOn(session)`select … where name = ${name}`.
 * Each `${}` is a bound value, never text of the statement.
 */

type Template = (parts: TemplateStringsArray, ...values: (string | number | Buffer)[]) => Promise<Row[]>;

function typeOf(value: string | number | Buffer): ColumnType {
  if (typeof value === 'string') return 'text';
  return typeof value === 'number' ? 'integer' : 'bytes';
}

function template(session: Session, how: 'read' | 'write'): Template {
  return (parts, ...values) => {
    const parameters = values.map((value, i) => session.syntax.parameter(i + 1, typeOf(value)));
    return session[how](parts.map((part, i) => part + (parameters[i] ?? '')).join(''), values);
  };
}

export const readOn = (session: Session): Template => template(session, 'read');
export const writeOn = (session: Session): Template => template(session, 'write');
