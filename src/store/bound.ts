import type { Row, Session } from './session.js';

/*
 * Statements on the engine's own tables, written as templates: readOn(session)`select … where name = ${name}`.
 * Each `${}` is a bound value, never text of the statement.
 */

type Template = (parts: TemplateStringsArray, ...values: (string | number | Buffer)[]) => Promise<Row[]>;

function template(session: Session, how: 'read' | 'write'): Template {
  return (parts, ...values) => {
    const parameters = values.map((value, i) =>
      session.dialect.parameter(
        i + 1,
        typeof value === 'string' ? 'text' : typeof value === 'number' ? 'integer' : 'bytes',
      ),
    );
    return session[how](parts.map((part, i) => part + (parameters[i] ?? '')).join(''), values);
  };
}

export const readOn = (session: Session): Template => template(session, 'read');
export const writeOn = (session: Session): Template => template(session, 'write');
