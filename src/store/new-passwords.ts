import type { Field, Resource } from '../model/types.js';
import { isAbsent, own, type Json, type JsonObject } from '../values/json.js';

/** No property can have this name, since NUL is refused in all input. */
const displacedName = ({ name }: Field): string => `\0${name}`;

/** The values of a write, with each `new_password` in the place of the password that it sets. */
export function withNewPasswords({ passwordInputs }: Resource, values: JsonObject): JsonObject {
  let moved = values;
  for (const { name, is, password } of passwordInputs) {
    const wanted = own(values, name);
    if (is !== 'new' || !password || isAbsent(wanted)) continue;

    const displaced = own(values, password.name);
    moved = {
      ...moved,
      [password.name]: wanted,
      ...(!isAbsent(displaced) && { [displacedName(password)]: displaced }),
    };
  }
  return moved;
}

/** What was sent under a password's own name beside a `new_password`. */
export const displacedPassword = (sent: JsonObject, password: Field): Json | undefined =>
  own(sent, displacedName(password));
