import { Plus, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useContext, useEffect, useId, useRef, useState } from 'preact/hooks';
import { entriesOf, isAbsent, listOf, objectOf, own, sameJson, type Json } from '../../../values/json.js';
import { capitalised } from '../../../values/text.js';
import type { InputKind } from '../../description.js';
import { useAdmin } from '../admin.js';
import { blankOf, branchOf } from '../values/drafts.js';
import { IconButton } from '../views/controls.js';
import { FormContext, type Editing, type InputProps } from './form.js';
import { Picker } from './picker.js';
import { ChoiceInput, choiceText, JsonInput, MomentInput, NumberInput, Switch, TextInput } from './scalars.js';

type Path = readonly (string | number)[];

const INPUTS: Partial<Record<InputKind, (props: InputProps) => VNode>> = {
  text: TextInput,
  password: TextInput,
  number: NumberInput,
  choice: ChoiceInput,
  date: MomentInput,
  datetime: MomentInput,
  time: MomentInput,
  json: JsonInput,
};

interface FieldProps extends Editing {
  readonly label: string;
  readonly path?: Path;
  readonly required?: boolean;
  readonly blank?: string;
  /** It is an item of a list, which this takes it out of. */
  readonly onRemove?: () => void;
}

/** A label, the right input for a shape, and what there is to say about it. */
export function Field(props: FieldProps): VNode {
  const { label, shape, value, onChange, path = [], required = false, blank, onRemove } = props;
  const { known } = useAdmin();
  const { problemAt, setFile } = useContext(FormContext);
  const id = useId();
  const problem = problemAt(path);
  const control = {
    id,
    'aria-describedby': `${id}-note`,
    'aria-invalid': problem !== undefined,
    'aria-required': required,
  };
  const help = [shape.description?.replace(/\.$/, ''), shape.limits].filter(Boolean).join('. ');
  const note = (
    <small id={`${id}-note`} class={problem === undefined ? 'help' : 'problem'}>
      {problem ?? (onRemove ? '' : help)}
    </small>
  );
  const collection = shape.reference === undefined ? undefined : known.listOf(shape.reference);
  if (!collection && (shape.kind === 'object' || shape.kind === 'union' || shape.kind === 'list')) {
    const isList = shape.kind === 'list';
    const remove = onRemove ?? (required || isList || isAbsent(value) ? undefined : () => onChange(undefined));
    const { 'aria-describedby': describedBy, 'aria-invalid': isInvalid } = control;
    return (
      <div
        class="field"
        role="group"
        aria-labelledby={id}
        aria-describedby={describedBy}
        aria-invalid={isInvalid}
        tabIndex={-1}
      >
        <div class="group-head">
          <span id={id} class="label" data-required={required && !onRemove}>
            {label}
          </span>
          {remove && <IconButton icon={X} label={`Remove ${label.toLowerCase()}`} onClick={remove} />}
        </div>
        {isList ? <Items {...props} path={path} /> : <Nested {...props} path={path} />}
        {note}
      </div>
    );
  }

  const inputProps = { shape, value, onChange, control, blank };
  const Input = INPUTS[shape.kind] ?? (shape.nullable ? ChoiceInput : Switch);
  const isSwitch = shape.kind === 'boolean' && Input === Switch;
  const ownClass = isSwitch ? 'field switch' : 'field';
  const input =
    shape.kind === 'file' ? (
      <input
        {...control}
        type="file"
        onChange={(event) => setFile(String(path.at(-1)), event.currentTarget.files?.[0])}
      />
    ) : (
      <Input {...inputProps} />
    );

  return (
    <div class={onRemove ? 'field item' : ownClass} data-kind={collection ? 'picker' : shape.kind}>
      <label for={id} data-required={required && !isSwitch}>
        {label}
      </label>
      {collection ? <Picker {...inputProps} collection={collection} /> : input}
      {onRemove && <IconButton icon={X} label={`Remove ${label.toLowerCase()}`} onClick={onRemove} />}
      {note}
    </div>
  );
}

/** The inputs of an object. A union first asks which of its forms the object has. */
export function Members({ shape, path, value, onChange }: Editing & { path: Path }): VNode {
  // Branches with no tag cannot be told apart until something is typed.
  const [picked, setPicked] = useState<number>();
  const object = objectOf(value);
  const { branches } = shape;
  const index = picked ?? branchOf(shape, value);
  const { members = [] } = branches?.[index]?.shape ?? shape;
  const pick = (label: Json | undefined): void => {
    const next = branches?.findIndex((branch) => branch.label === label) ?? -1;
    const chosen = branches?.[next]?.shape;
    if (!chosen) return;
    const kept = entriesOf(object).filter(([name]) =>
      chosen.members?.some((one) => one.name === name && one.shape.choices?.length !== 1),
    );
    setPicked(next);
    onChange({ ...objectOf(blankOf(chosen)), ...Object.fromEntries(kept) });
  };
  return (
    <>
      {branches && (
        <Field
          label="Kind"
          shape={{ kind: 'choice', choices: branches.map(({ label }) => label) }}
          required
          value={branches[index]?.label}
          onChange={pick}
        />
      )}
      {members
        .filter(({ isFixed }) => !isFixed)
        .map(({ name, label, shape: inner, required }) => (
          <Field
            key={name}
            label={label}
            shape={inner}
            required={required}
            path={[...path, name]}
            value={own(object, name)}
            onChange={(member) => onChange({ ...object, [name]: member })}
          />
        ))}
    </>
  );
}

function Nested({ label, ...props }: FieldProps & { path: Path }): VNode {
  const { shape, value, onChange } = props;
  if (isAbsent(value))
    return <AddButton label={`Add ${label.toLowerCase()}`} onClick={() => onChange(blankOf(shape) ?? {})} />;
  return (
    <div class="fields nested">
      <Members {...props} />
    </div>
  );
}

function Items({ shape, path, value, onChange }: FieldProps & { path: Path }): VNode {
  const ref = useRef<HTMLDivElement>(null);
  // Inputs have state of their own, which must not pass to the item that takes a removed one's place.
  const [removals, setRemovals] = useState(0);
  const [additions, setAdditions] = useState(0);
  useEffect(() => {
    const last = ref.current?.querySelector(':scope > .field:last-of-type');
    if (additions > 0) last?.querySelector<HTMLElement>('input, select, textarea')?.focus();
  }, [additions]);
  const items = listOf(value);
  const { items: inner = { kind: 'json' }, itemName = 'item' } = shape;
  if (inner.choices) {
    const has = (choice: Json): boolean => items.some((item) => sameJson(item, choice));
    const toggle = (choice: Json): void =>
      onChange(has(choice) ? items.filter((item) => !sameJson(item, choice)) : [...items, choice]);
    return (
      <div class="choices">
        {inner.choices.map((choice) => (
          <label>
            <input type="checkbox" checked={has(choice)} onChange={() => toggle(choice)} />
            {choiceText(choice)}
          </label>
        ))}
      </div>
    );
  }
  const empty = inner.kind === 'text' && !inner.reference ? '' : null;
  const add = (): void => {
    onChange([...items, blankOf(inner) ?? empty]);
    setAdditions(additions + 1);
  };
  const remove = (index: number): void => {
    onChange(items.toSpliced(index, 1));
    setRemovals(removals + 1);
    ref.current?.querySelector<HTMLElement>(':scope > button')?.focus();
  };
  return (
    <div class="items" ref={ref}>
      {items.map((item, index) => (
        <Field
          key={`${removals} ${index}`}
          label={`${capitalised(itemName)} ${index + 1}`}
          shape={inner}
          required
          path={[...path, index]}
          value={item}
          onChange={(next) => onChange(items.with(index, next ?? empty))}
          onRemove={() => remove(index)}
        />
      ))}
      <AddButton key="add" label={`Add ${itemName}`} onClick={add} />
    </div>
  );
}

function AddButton({ label, onClick }: { label: string; onClick: () => void }): VNode {
  return (
    <button type="button" class="button add" onClick={onClick}>
      <Plus size={15} />
      {label}
    </button>
  );
}
