import { readFile } from 'node:fs/promises';
import { serialize } from 'cookie';
import { HttpError } from 'specbound';
import type { Context, Handlers } from '../../../generated/handlers.js';
import { render } from './pages.js';

/** The parts of a handler's context that the page needs. */
type Visit = Pick<Context<'showForum'>, 'resources' | 'caller' | 'request'>;

const STATIC_TYPES = new Map([
  ['forum.css', 'text/css; charset=utf-8'],
  ['default-avatar.svg', 'image/svg+xml'],
]);
const POSTS_ON_A_PAGE = 20;

export const forumHandlers: Handlers = {
  showForum: async (context) => context.html(await forumPage(context, context.query, context.query.skip)),

  async postToForum(context) {
    const { body, resources, html, redirect } = context;
    try {
      await resources.Post.create(body);
      return redirect(home(context));
    } catch (error) {
      const { status, faults } = refusalIn(error);
      return html(await forumPage(context, { faults, sent: body }), status);
    }
  },

  showRegistration: async (context) => context.html(await render('register', { root: context.request.baseUrl })),

  async registerOnForum(context) {
    const { body, resources, request, html, redirect } = context;
    try {
      await resources.User.create(body);
      return redirect(`${home(context)}?registered=true`);
    } catch (error) {
      const { status, faults } = refusalIn(error);
      return html(await render('register', { root: request.baseUrl, faults, sent: body }), status);
    }
  },

  async signInToForum(context) {
    const { body, accounts, setHeader, html, redirect } = context;
    try {
      const { token, expiresIn } = await accounts.signIn(body.username, body.password);
      setHeader('Set-Cookie', sessionCookie(context, token, expiresIn));
      return redirect(home(context));
    } catch (error) {
      const { status, faults } = refusalIn(error);
      return html(await forumPage(context, { faults, sent: body }), status);
    }
  },

  signOutOfForum(context) {
    context.setHeader('Set-Cookie', sessionCookie(context, '', 0));
    return context.redirect(home(context));
  },

  async getStaticFile({ params: { name }, file }) {
    const type = STATIC_TYPES.get(name);
    if (!type) throw new HttpError(404, 'File not found');
    return file(await readFile(new URL(`static/${name}`, import.meta.url)), { type });
  },
};

const home = ({ request }: Visit): string => `${request.baseUrl}/forum`;

async function forumPage({ resources, caller, request }: Visit, form: object, skip = 0): Promise<string> {
  const limit = POSTS_ON_A_PAGE;
  const posts = await resources.Post.list({
    sort: '-date_posted',
    include: ['author'],
    offset: skip,
    limit: limit + 1,
  });
  return render('forum', {
    ...form,
    root: request.baseUrl,
    user: caller && (await resources.User.get(caller.subject)),
    posts: posts.slice(0, limit),
    newer: skip > 0 ? Math.max(skip - limit, 0) : undefined,
    older: posts.length > limit ? skip + limit : undefined,
  });
}

function sessionCookie(visit: Visit, token: string, seconds: number): string {
  return serialize('forum_session', token, {
    path: home(visit),
    maxAge: seconds,
    httpOnly: true,
    sameSite: 'lax',
    secure: visit.request.secure,
  });
}

/** What to tell the visitor. An error that is not theirs is thrown on. */
function refusalIn(error: unknown): { status: number; faults: string[] } {
  if (!(error instanceof HttpError) || error.status >= 500) throw error;
  const faults = error.problems.map(({ path, message }) => `${path.join('.')}: ${message}`);
  return { status: error.status, faults: faults.length > 0 ? faults : [error.message] };
}
