import { parse } from 'yaml';

/*
 * A contract in a few lines, for tests that need many of them. Each line is a schema or an operation:
 *
 *   Pet {id!~:int name! tags:[string] kind:cat|dog=cat born:date? code:string(pattern: ^P)}
 *   POST /owners/{ownerId:int}/pets?dry:bool #addPet NewPet -> 201 Pet, 400 Error (x-operation: Pet.create)
 *
 * `!` is required, `~` read-only, `?` nullable, `=` a default, `&` allOf, and brackets hold any other keys as YAML.
 */

const TYPES = {
  string: { type: 'string' },
  int: { type: 'integer' },
  number: { type: 'number' },
  bool: { type: 'boolean' },
  object: { type: 'object' },
  any: {},
  datetime: { type: 'string', format: 'date-time' },
  ...Object.fromEntries(
    ['uuid', 'date', 'email', 'uri', 'binary'].map((format) => [format, { type: 'string', format }]),
  ),
};

class Line {
  constructor(rest) {
    this.rest = rest;
  }

  take(pattern) {
    const [found] = new RegExp(`^(?:${pattern.source})`).exec(this.rest) ?? [];
    this.rest = this.rest.slice(found?.length ?? 0);
    return found;
  }

  keys() {
    if (!this.rest.startsWith('(')) return {};
    let [end, depth] = [1, 1];
    for (; depth > 0 && end < this.rest.length; end++) depth += { '(': 1, ')': -1 }[this.rest[end]] ?? 0;
    const written = this.rest.slice(1, end - 1);
    this.rest = this.rest.slice(end);
    return parse(`{${written}}`);
  }

  /** `name!~:type`, or undefined at the end of a list of them. */
  member() {
    const name = this.take(/[\w$@.-]+(\[\w+\])*/);
    if (name === undefined) return undefined;
    const [required, readOnly] = [this.take(/!/), this.take(/~/)];
    const schema = this.take(/:/) ? this.schema() : this.refined(TYPES.string);
    return { name, required: Boolean(required), schema: { ...schema, ...(readOnly && { readOnly: true }) } };
  }

  schema() {
    const parts = [this.bare()];
    while (this.take(/&(?=\{|[A-Z]\w*(?![\w:!]))/)) parts.push(this.bare());
    return this.refined(parts.length > 1 ? { allOf: parts } : parts[0]);
  }

  refined(schema) {
    const nullable = this.take(/\?/);
    const start = this.take(/=[^\s&}(]+/);
    return {
      ...schema,
      ...(nullable && { nullable: true }),
      ...(start && { default: parse(start.slice(1)) }),
      ...this.keys(),
    };
  }

  bare() {
    if (this.take(/\[/)) return [{ type: 'array', items: this.schema() }, this.take(/\]/)][0];
    if (this.take(/\{/)) return this.object();
    const word = this.take(/[\w.|-]+/);
    if (word === undefined) throw new Error(`A type is missing before "${this.rest}"`);
    if (word.includes('|')) return { type: 'string', enum: word.split('|').filter(Boolean) };
    return TYPES[word] ?? { $ref: `#/components/schemas/${word}` };
  }

  object() {
    const members = [];
    while (!this.take(/ *\}/)) {
      this.take(/ */);
      members.push(this.member());
    }
    const required = members.filter((one) => one.required).map((one) => one.name);
    const properties = Object.fromEntries(members.map(({ name, schema }) => [name, schema]));
    return { type: 'object', ...(required.length > 0 && { required }), properties };
  }
}

const content = (schema) => ({ content: { 'application/json': { schema } } });

function parameterOf({ name, required, schema: written }, place) {
  const { 'x-filter': filter, 'x-where': where, description, ...schema } = written;
  return {
    name,
    in: place,
    ...((required || place === 'path') && { required: true }),
    description,
    schema,
    'x-filter': filter,
    'x-where': where,
  };
}

function addOperation(paths, method, line) {
  const parameters = [];
  const path = line.take(/[^\s?]+/).replace(/\{(.+?)\}/g, (_, written) => {
    parameters.push(parameterOf(new Line(written).member(), 'path'));
    return `{${parameters.at(-1).name}}`;
  });
  while (line.take(/[?&]/)) parameters.push(parameterOf(line.member(), 'query'));
  const operationId = line.take(/ #\S+/)?.slice(2);
  const requestBody = line.take(/ (?!->)/) && { required: true, ...content(line.schema()) };
  const responses = {};
  while (line.take(/ ->|,/)) {
    const status = line.take(/ (\d{3}|default)/)?.trim() ?? '200';
    responses[status] = { description: status, ...(line.take(/ (?!\()/) && content(line.schema())) };
  }
  line.take(/ /);
  (paths[path] ??= {})[method.toLowerCase()] = {
    operationId,
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody,
    responses,
    ...line.keys(),
  };
}

export function sketch(text, root = {}) {
  const [paths, schemas] = [{}, {}];
  for (const written of text.split('\n').filter((one) => one.trim())) {
    const line = new Line(written.trim());
    const first = line.take(/\S+ /).trim();
    if (/^(GET|POST|PUT|PATCH|DELETE)$/.test(first)) addOperation(paths, first, line);
    else schemas[first] = line.schema();
    if (line.rest !== '') throw new Error(`"${line.rest}" is left over in: ${written}`);
  }
  const info = { title: 'Test', version: '1' };
  return JSON.parse(
    JSON.stringify({ openapi: '3.0.3', info, ...root, paths, components: { ...root.components, schemas } }),
  );
}
