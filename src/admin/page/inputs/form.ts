import { createContext } from 'preact';
import type { Json } from '../../../values/json.js';
import type { Shape } from '../../description.js';
import type { Files } from '../api/bodies.js';

/** What the inputs of one form share. */
export interface Form {
  /** What the service said of an input, until its value is changed. */
  readonly problemAt: (path: readonly (string | number)[]) => string | undefined;
  readonly files: Files;
  readonly setFile: (name: string, file: File | undefined) => void;
  /** Only then may a browser fill in the password that it has saved. */
  readonly isSignIn: boolean;
}

export const FormContext = createContext<Form>({
  problemAt: () => undefined,
  files: new Map(),
  setFile: () => undefined,
  isSignIn: false,
});

export interface Editing {
  readonly shape: Shape;
  readonly value: Json | undefined;
  readonly onChange: (value: Json | undefined) => void;
}

export interface InputProps extends Editing {
  /** What ties the control to its label and its messages. */
  readonly control: {
    readonly id: string;
    readonly 'aria-describedby': string;
    readonly 'aria-invalid': boolean;
    readonly 'aria-required': boolean;
  };
  /** What to call no value at all. */
  readonly blank?: string;
}
