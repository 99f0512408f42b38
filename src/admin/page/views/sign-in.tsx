import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { entriesOf, objectOf, own, scalarText, textOf, type JsonObject } from '../../../values/json.js';
import type { Body, Description, Member, Scheme, Shape } from '../../description.js';
import { useAdmin, useTask } from '../admin.js';
import { encode } from '../api/bodies.js';
import { Client, Refusal, valueIn, type Session } from '../api/client.js';
import { blankOf, fullBody } from '../values/drafts.js';
import { Dialog } from './controls.js';
import { BodyFields, unedited } from './record-form.js';

/** One way to sign in: a form, and what to make of it. */
interface Way {
  readonly invitation: string;
  readonly body: Body;
  readonly signIn: (draft: JsonObject) => Promise<Partial<Session>> | Partial<Session>;
}

const input = (name: string, label: string, shape: Shape): Member => ({ name, label, shape, required: false });
const formOf = (members: readonly Member[]): Body => ({
  mediaType: '',
  wrapper: [],
  shape: { kind: 'object', members },
});

function byLogin(client: Client, { route, token: spot }: NonNullable<Description['login']>, body: Body): Way {
  const { description, session } = client;
  // OAuth's form has optional fields that mean nothing to a person.
  const isAsked = ({ name, required }: Member): boolean =>
    required || !/^(grant_type|scope|client_(id|secret))$/.test(name);
  const members = (body.shape.members ?? []).filter(isAsked).map((member): Member => {
    const { kind, choices, default: fallback } = member.shape;
    const onlyChoice = choices?.length === 1 ? choices[0] : undefined;
    const fixed = member.name === 'grant_type' ? 'password' : onlyChoice;
    return { ...member, shape: { kind, choices, default: fixed ?? fallback }, isFixed: fixed !== undefined };
  });
  const shape = { ...body.shape, members };
  return {
    invitation: 'Use an account',
    body: { ...body, shape },
    async signIn(draft) {
      // The browser must be allowed to keep a cookie that the answer sets.
      const answer = await new Client(description, { ...session, hasSignedOut: false }).send(route, {
        body: encode(body, fullBody(shape, draft)),
      });
      const token = textOf(valueIn(answer, spot) ?? answer.json);
      const carried = description.schemes.filter((scheme) => scheme.in !== 'cookie' && token !== undefined);
      const bearers = carried.filter(({ kind }) => kind === 'bearer');
      const given = (bearers.length > 0 ? bearers : carried).map(({ name, kind }): [string, string | undefined] => [
        name,
        kind === 'basic' ? `:${token}` : token,
      ]);
      const names = members.filter((one) => one.shape.kind === 'text' && !one.isFixed);
      const who = names.map(({ name }) => scalarText(own(draft, name))).find(Boolean) ?? 'Signed in';
      return { secrets: { ...session.secrets, ...Object.fromEntries(given) }, who };
    },
  };
}

function byBasic({ session }: Client, { name }: Scheme): Way {
  return {
    invitation: 'Use a name and a password',
    body: formOf([
      input('username', 'Username', { kind: 'text' }),
      input('password', 'Password', { kind: 'password' }),
    ]),
    signIn: ({ username, password }) => ({
      secrets: { ...session.secrets, [name]: `${scalarText(username)}:${scalarText(password)}` },
      who: scalarText(username) || 'Signed in',
    }),
  };
}

function byPasting({ session }: Client, schemes: readonly Scheme[]): Way {
  const labelOf = ({ kind, name, carrier }: Scheme): string => {
    if (kind !== 'bearer') return `Key (${carrier})`;
    return schemes.filter((other) => other.kind === 'bearer').length > 1 ? `Token (${name})` : 'Token';
  };
  return {
    invitation: 'Use a token or a key',
    body: formOf(schemes.map((scheme) => input(scheme.name, labelOf(scheme), { kind: 'password' }))),
    signIn(draft) {
      const pasted = entriesOf(draft).map(([name, text]): [string, string] => [
        name,
        scalarText(text)
          .trim()
          .replace(/^Bearer +/i, ''),
      ]);
      if (pasted.length === 0) throw Refusal.saying('Paste a token or a key. “specbound token” prints one.');
      if (pasted.some(([, text]) => /[^ -~]/.test(text)))
        throw Refusal.saying('This has a character that no token or key has.');
      for (const [name, text] of pasted) {
        const cookie = schemes.find((scheme) => scheme.name === name && scheme.in === 'cookie')?.carrier;
        if (cookie) document.cookie = `${cookie}=${encodeURIComponent(text)}; Path=/; SameSite=Strict`;
      }
      return { secrets: { ...session.secrets, ...Object.fromEntries(pasted) }, who: 'Using a token' };
    },
  };
}

function waysOf(client: Client): Way[] {
  const { login, schemes } = client.description;
  const basic = schemes.find(({ kind }) => kind === 'basic');
  const others = schemes.filter(({ kind }) => kind !== 'basic');
  return [
    login?.route.body && byLogin(client, login, login.route.body),
    basic && byBasic(client, basic),
    others.length > 0 ? byPasting(client, others) : undefined,
  ].filter((way) => way !== undefined);
}

export function SignIn({ onClose }: { onClose: () => void }): VNode {
  const { client } = useAdmin();
  const [chosen, setChosen] = useState(0);
  const ways = waysOf(client);
  const way = ways[chosen];
  return (
    <Dialog key={chosen} as="box" title="Sign in" above={client.description.title} onClose={onClose}>
      {way && <SignInForm way={way} onClose={onClose} />}
      <div class="other-ways">
        {ways.map(
          ({ invitation }, index) =>
            index !== chosen && (
              <button type="button" class="button quiet small" onClick={() => setChosen(index)}>
                {invitation}
              </button>
            ),
        )}
      </div>
    </Dialog>
  );
}

function SignInForm({ way, onClose }: { way: Way; onClose: () => void }): VNode {
  const { changeSession } = useAdmin();
  const [edits, setEdits] = useState(unedited(objectOf(blankOf(way.body.shape))));
  const task = useTask();
  const submit = (event: Event): void => {
    event.preventDefault();
    task.run(async () => {
      changeSession({ ...(await way.signIn(edits.draft)), hasSignedOut: false });
      onClose();
    });
  };
  return (
    <form class="dialog-body" onSubmit={submit}>
      <BodyFields body={way.body} edits={edits} onEdits={setEdits} task={task} isSignIn />
      <button class="button primary" aria-busy={task.isBusy}>
        Sign in
      </button>
    </form>
  );
}
