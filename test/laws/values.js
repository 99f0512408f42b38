/** A value that meets a schema. `isOffered` may rule out members of objects. */
export function valueOf(schema, random, isOffered = () => true) {
  const inner = (part) => valueOf(part, random, isOffered);
  const branches = schema.oneOf ?? schema.anyOf;
  if (branches) return inner(random.pick(branches));
  if (schema.enum) return random.pick(schema.enum);

  const [type, nullable] = [schema.type].flat();
  if (nullable && random.chance(0.15)) return null;
  if (type === 'string') return random.word();
  if (type === 'boolean') return random.chance(0.5);
  if (type === 'integer') return random.below(schema.maximum + 1);
  if (type === 'array') return Array.from({ length: random.below(4) }, () => inner(schema.items));

  const isSent = ([name, member]) =>
    schema.required?.includes(name) || (!member.readOnly && isOffered(member) && random.chance(0.6));
  const members = Object.entries(schema.properties).filter(isSent);
  return Object.fromEntries(members.map(([name, member]) => [name, inner(member)]));
}

/** Changes or drops one of these properties of a body, or something inside one. The result is often invalid. */
export function spoil(body, names, random) {
  const name = random.pick(names.filter((one) => one in body));
  if (name === undefined) return;

  const value = body[name];
  if (value && typeof value === 'object' && random.chance(0.7)) spoil(value, Object.keys(value), random);
  else if (!Array.isArray(body) && random.chance(0.4)) delete body[name];
  else
    body[name] = random.pick(
      typeof value === 'number' ? [-1, 99, 1.5, 'many'] : [7, true, `far too long, ${random.word()}`],
    );
}
