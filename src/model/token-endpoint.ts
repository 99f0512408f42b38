import { hintValue } from '../contract/hints.js';
import { bodyOf, jsonSchemaOf } from '../contract/messages.js';
import { is, propertiesOf } from '../contract/shapes.js';
import type { Operation } from '../contract/types.js';
import { scalarText, textOf } from '../values/json.js';
import type { PlannedShape } from './error-shape.js';

/** Whether a login declares the 400 of an OAuth 2.0 token endpoint (RFC 6749, section 5.2). */
export function isTokenEndpoint(operation: Operation): boolean {
  const isLogin = textOf(hintValue(operation.hints, 'x-operation'))?.endsWith('.login');
  const refusal = propertiesOf(jsonSchemaOf(operation.responses.find(({ status }) => status === '400')));
  const error = refusal.get('error');
  if (!isLogin || !error || !is(error, 'string')) return false;
  if (error.enum) return error.enum.includes('invalid_grant');

  const namesCode = /\binvalid_(grant|request)\b/.test(`${error.description ?? ''} ${scalarText(error.example)}`);
  const takesGrant = propertiesOf(bodyOf(operation)?.schema).has('grant_type');
  return namesCode || (takesGrant && refusal.has('error_description'));
}

/** There `error` holds a code, where it would otherwise be taken for a heading. */
export function withGrantCode(shape: PlannedShape): PlannedShape {
  if (shape.is !== 'object') return shape;

  const members = shape.members.map((member) => {
    if (member.name !== 'error') return member;
    if (member.shape?.is === 'fact') return { ...member, shape: { is: 'fact', fact: 'declaredCode' } as const };
    if (member.shape?.is !== 'choice') return member;

    // A code that the contract lacks gives way to the first choice that fits, and this one is true of any refusal.
    const isGeneral = (choice: unknown): number => Number(choice === 'invalid_request');
    const choices = member.shape.choices.toSorted((a, b) => isGeneral(b) - isGeneral(a));
    return { ...member, shape: { ...member.shape, choices } };
  });
  return { ...shape, members };
}
