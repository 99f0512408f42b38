import type { VNode } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { attempt } from '../../../values/attempt.js';
import { isAbsent, parseJson, sameJson, scalarText, type Json } from '../../../values/json.js';
import { indentedJson, instantOf, localTime } from '../values/display.js';
import { typedNumber } from '../values/drafts.js';
import { FormContext, type InputProps } from './form.js';

/*
 * The service is the judge of every value, so no input has rules of its own that could differ from the contract's.
 */

const KEYBOARDS: Partial<Record<string, 'email' | 'url'>> = { email: 'email', uri: 'url', url: 'url' };

const textFor = (value: Json | undefined): string => (isAbsent(value) ? '' : scalarText(value));

/** Keeps text as it was typed, `1.50` or half a document, for as long as it stands for the form's value. */
function useTyped(
  { value, onChange }: InputProps,
  write: (value: Json) => string,
  read: (text: string) => Json | undefined,
): { value: string; onInput: (event: { currentTarget: { value: string } }) => void } {
  const [typed, setTyped] = useState<{ text: string; value: Json | undefined }>();
  const isCurrent = typed && (sameJson(typed.value, value) || textFor(typed.value) === textFor(value));
  const written = (): string => (isAbsent(value) ? '' : write(value));

  return {
    value: isCurrent ? typed.text : written(),
    onInput({ currentTarget: { value: text } }) {
      const next = text === '' ? undefined : read(text);
      setTyped({ text, value: next });
      onChange(next);
    },
  };
}

export function TextInput(props: InputProps): VNode {
  const { shape, value, control, blank } = props;
  const { isSignIn } = useContext(FormContext);
  const typed = useTyped(props, scalarText, (text) => text);
  // An input would drop the line ends of a stored text.
  const [hadLines] = useState(textFor(value).includes('\n'));
  const placeholder = blank ?? (isAbsent(shape.example) ? undefined : `e.g. ${scalarText(shape.example)}`);
  if (shape.kind === 'password')
    return (
      <input {...control} {...typed} type="password" autocomplete={isSignIn ? 'current-password' : 'new-password'} />
    );
  if (shape.isLong || hadLines) return <textarea {...control} {...typed} rows={3} placeholder={placeholder} />;
  return (
    <input
      {...control}
      {...typed}
      type="text"
      inputMode={KEYBOARDS[shape.format ?? '']}
      autocomplete={isSignIn ? 'username' : 'off'}
      placeholder={placeholder}
    />
  );
}

/** Text, because a number input rounds what a double cannot hold. */
export function NumberInput(props: InputProps): VNode {
  const { shape, control, blank } = props;
  const typed = useTyped(props, scalarText, typedNumber);
  const placeholder = blank ?? (isAbsent(shape.example) ? undefined : `e.g. ${scalarText(shape.example)}`);
  return <input {...control} {...typed} type="text" autocomplete="off" placeholder={placeholder} />;
}

export function MomentInput(props: InputProps): VNode {
  const { shape, value, control } = props;
  const isInstant = shape.kind === 'datetime';
  const write = (one: Json): string => (isInstant ? localTime(scalarText(one)) : undefined) ?? scalarText(one);
  const typed = useTyped(props, write, (text) => (isInstant ? instantOf(text) : text.replace(/^\d\d:\d\d$/, '$&:00')));
  // The browser's control would show a time with a zone as blank.
  const [fits] = useState(isAbsent(value) || /^(\d{4}-\d\d-\d\d)?T?(\d\d:\d\d(:\d\d)?)?$/.test(write(value)));
  if (!fits) return <TextInput {...props} />;
  const step = /:\d\d:(?!00)/.test(typed.value) ? 'any' : undefined;
  if (shape.kind === 'date') return <input {...control} {...typed} type="date" max="9999-12-31" />;
  if (shape.kind === 'time') return <input {...control} {...typed} type="time" step={step} />;
  return <input {...control} {...typed} type="datetime-local" step={step} max="9999-12-31T23:59:59" />;
}

export function Switch({ value, onChange, control }: InputProps): VNode {
  return (
    <input
      {...control}
      type="checkbox"
      role="switch"
      checked={value === true}
      onChange={(event) => onChange(event.currentTarget.checked)}
    />
  );
}

export function choiceText(choice: Json): string {
  if (typeof choice === 'boolean') return choice ? 'Yes' : 'No';
  return scalarText(choice);
}

export function ChoiceInput({ shape, value, onChange, control, blank }: InputProps): VNode {
  const declared = shape.choices ?? [true, false];
  // A record may be older than the list of choices.
  const choices = isAbsent(value) || declared.some((one) => sameJson(one, value)) ? declared : [...declared, value];
  const chosen = choices.findIndex((one) => sameJson(one, value));
  return (
    <select
      {...control}
      value={String(chosen)}
      onChange={(event) => onChange(choices[Number(event.currentTarget.value)])}
    >
      {(chosen < 0 || !control['aria-required']) && <option value="-1">{blank ?? 'Not set'}</option>}
      {choices.map((choice, index) => (
        <option value={String(index)}>{choiceText(choice)}</option>
      ))}
    </select>
  );
}

const jsonIn = (text: string): Json | undefined => attempt(() => parseJson(text));

export function JsonInput(props: InputProps): VNode {
  const typed = useTyped(props, indentedJson, jsonIn);
  const isBroken = typed.value.trim() !== '' && jsonIn(typed.value) === undefined;
  return (
    <textarea
      {...props.control}
      {...typed}
      ref={(area) => area?.setCustomValidity(isBroken ? 'This is not valid JSON. Text goes in double quotes.' : '')}
      class="json"
      rows={3}
      spellcheck={false}
      placeholder="JSON"
      aria-invalid={isBroken || props.control['aria-invalid']}
    />
  );
}
