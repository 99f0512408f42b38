import { TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { own, type JsonObject } from '../../../values/json.js';
import type { Resource } from '../../description.js';
import { changedNames } from '../values/drafts.js';
import { Value } from './value.js';

interface Props {
  readonly resource: Resource;
  readonly base: JsonObject;
  readonly mine: JsonObject;
  readonly theirs: JsonObject;
  readonly onKeep: () => void;
  readonly onDiscard: () => void;
}

/** The warning that a record has changed since its form was opened. */
export function Conflict({ resource, base, mine, theirs, onKeep, onDiscard }: Props): VNode {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => ref.current?.focus(), [theirs]);
  const [byThem, byMe] = [changedNames(base, theirs), changedNames(base, mine)];
  const changed = resource.members.filter(({ name, isStamp }) => byThem.includes(name) && !isStamp);
  return (
    <div class="alert warning conflict" role="alert" tabIndex={-1} ref={ref}>
      <TriangleAlert size={18} />
      <div>
        <strong>Someone else has changed this {resource.singular}</strong>
        <p>Your changes have not been saved.{changed.length > 0 && ' It now has:'}</p>
        <dl>
          {changed.map(({ name, label, shape }) => (
            <div key={name}>
              <dt>{label}</dt>
              <dd>
                <Value shape={shape} value={own(theirs, name)} />
                {byMe.includes(name) && <em> (you changed this too)</em>}
              </dd>
            </div>
          ))}
        </dl>
        <button type="button" class="button small" onClick={onKeep}>
          Keep my changes
        </button>{' '}
        <button type="button" class="button small" onClick={onDiscard}>
          Discard my changes
        </button>
      </div>
    </div>
  );
}
