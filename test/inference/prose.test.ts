import { BEARER, inferred } from '../model/inferred.js';
import { sketch } from '../support/sketch.js';

const RECIPES = `
  Recipe {id~:int title is_featured:bool stage:draft|in_review|published}
  GET /recipes?mine:bool&tag -> [Recipe]
  POST /recipes Recipe -> 201 Recipe
  GET /recipes/{id:int} -> Recipe
  PUT /recipes/{id:int} Recipe -> Recipe
  DELETE /recipes/{id:int} -> 204`;

/** The model, with a description or other keys put on one operation. */
function worded(title, wording, text = RECIPES, root = BEARER) {
  const document = sketch(text, root);
  const [method, path] = title.split(' ');
  const keys = typeof wording === 'string' ? { description: wording } : wording;
  Object.assign(document.paths[path][method.toLowerCase()], keys);
  return inferred(document);
}

const verdict = async (title, ...rest) => (await worded(title, ...rest)).served(title);
const refusing = (description) => ({ responses: { 204: { description: 'Done' }, 403: { description } } });

describe("records that are described as the caller's own", () => {
  test.each([
    'Get my recipes',
    'Returns a list of your recipes, newest first.',
    "Lists the authenticated user's saved recipes.",
    'All recipes belonging to the logged-in user',
    'Recipes that you created',
    "Retrieve the user's recipes",
    'Admins see everything; others see only their own.',
    'Lists recipes. The results are limited to recipes owned by the caller.',
    { operationId: 'listMyRecipes' },
    { operationId: 'RecipesController_findMine' },
    { operationId: 'getRecipesForCurrentUser' },
    { operationId: 'getCurrentUserRecipes' },
  ])('%j stops the list', async (wording) => expect(await verdict('GET /recipes', wording)).toBe(501));

  test.each([
    'Use your API key to list recipes.',
    'Lists recipes for authenticated users.',
    'Recipes of the current month',
    'Lists recipes, e.g. my own recipes.',
    'Search for a title like "my own recipe".',
    'Pass mine=true to get only your own recipes.',
    'Lists all recipes, not only your own.',
    'Each has its own recipe number.',
    'Lists recipes. Returns only the author and the title.',
    { operationId: 'MyApi_listRecipes' },
    { summary: 'Get my recipes', security: [] },
    { summary: 'Get my recipes', 'x-operation': 'Recipe.list' },
    { summary: 'Get my recipes', 'x-access': 'signed-in' },
  ])('%j does not', async (wording) => expect(await verdict('GET /recipes', wording)).toBe('Recipe.list'));

  test.each([
    'Only the author can do this.',
    refusing('You are not the owner'),
    refusing("Cannot delete another user's recipe"),
  ])('%j stops the changes, and leaves the reads', async (wording) => {
    const { served, hints } = await worded('DELETE /recipes/{id}', wording);
    expect(['DELETE /recipes/{id}', 'PUT /recipes/{id}', 'GET /recipes', 'POST /recipes'].map(served)).toEqual([
      501,
      501,
      'Recipe.list',
      'Recipe.create',
    ]);
    expect(hints('PUT /recipes/{id}')).toEqual(['x-owner: owner_id', 'x-access: { read: anyone }']);
  });

  test('every way to the records is stopped, but those for staff', async () => {
    const { served } = await worded(
      'GET /recipes',
      'List my recipes',
      `${RECIPES}
      Step {id~:int text}
      Menu {id~:int name recipe_id:int recipe~:Recipe}
      GET /recipes/{id:int}/steps -> [Step]
      POST /recipes/{id:int}/steps Step -> 201 Step
      GET /menus -> [Menu]
      POST /menus Menu -> 201
      GET /admin/recipes -> [Recipe]
      PATCH /recipes/{id:int} Recipe -> Recipe (security: [{ caller: [moderate] }])`,
    );
    expect(['GET /recipes/{id}', 'GET /recipes/{id}/steps', 'GET /menus'].map(served)).toEqual([501, 501, 501]);
    expect(['GET /admin/recipes', 'PATCH /recipes/{id}'].map(served)).toEqual(['Recipe.list', 'Recipe.update']);
  });

  test('a list of "my" records is stopped where each has an owner and all are shared', async () => {
    const shared = RECIPES.replace('published}', 'published}(x-owner: cook, x-access: { read: anyone })');
    expect(await verdict('GET /recipes', 'List my recipes', shared)).toBe(501);
  });

  test('a singular word for the caller is an audience where only staff make the records', async () => {
    const text = (maker) => `
      Plan {id~:int name}
      GET /account/plans -> [Plan]
      POST /${maker}/plans Plan -> 201 Plan
      GET /account/plans/{id:int} -> Plan`;
    expect((await inferred(text('account'), BEARER)).served('GET /account/plans')).toBe(501);
    expect((await inferred(text('admin'), BEARER)).served('GET /account/plans')).toBe('Plan.list');
  });
});

describe('a read that is described as narrowed', () => {
  test.each([
    'List published recipes',
    'Returns all featured recipes, optionally filtered by tag.',
    'Only recipes where is_featured is true.',
    'Lists recipes. Drafts are not returned.',
    'Lists recipes, excluding drafts.',
    'Get recipes that are in review',
    'Returns recipes with stage = published',
    'Lists recipes (published only)',
    { operationId: 'listFeaturedRecipes' },
  ])('%j is stopped', async (wording) => expect(await verdict('GET /recipes', wording)).toBe(501));

  test.each([
    'List tasty recipes',
    'List draft, in review and published recipes',
    'Lists recipes, including drafts.',
    'Lists recipes. Featured recipes come first.',
    'Lists recipes with their stage.',
    'If asked, only published recipes are returned.',
    'Lists recipes. Only published recipes have a date.',
    { operationId: 'published_recipes_list' },
    { summary: 'List published recipes', 'x-operation': 'Recipe.list' },
  ])('%j is not', async (wording) => expect(await verdict('GET /recipes', wording)).toBe('Recipe.list'));

  test.each([
    ['stage:draft|published=published', 'List published recipes'],
    ['stage', 'Only published recipes are returned when stage is given.'],
  ])('the filter %s accounts for %j', async (filter, wording) => {
    expect(await verdict('GET /recipes', wording, RECIPES.replace('mine:bool', filter))).toBe('Recipe.list');
  });
});

describe('a PUT', () => {
  test.each([
    ['Partially update a recipe', 'Recipe.update'],
    ['Updates only the provided fields.', 'Recipe.update'],
    ['Any parameters not provided will be left unchanged.', 'Recipe.update'],
    ['Omitted fields keep their current values. Send null to have one cleared.', 'Recipe.update'],
    ['Fields that you leave out are not modified.', 'Recipe.update'],
    ['Update one or more fields', 501],
    ['Takes a partial recipe.', 501],
    [{ operationId: 'patchRecipe' }, 501],
    ['Partial update. Omitted fields are reset.', 501],
    ['For partial updates, use PATCH.', 'Recipe.replace'],
    ['Partial updates are not supported.', 'Recipe.replace'],
    ['Omitted fields are not preserved.', 'Recipe.replace'],
    ['Omitted fields are cleared and the id is kept.', 'Recipe.replace'],
    [{ summary: 'Partial update', 'x-operation': 'Recipe.replace' }, 'Recipe.replace'],
  ])('described as %j is %s', async (wording, served) => {
    expect(await verdict('PUT /recipes/{id}', wording)).toBe(served);
  });
});

describe("a change of a person's password or role", () => {
  const people = (fields, keys = '') => `
    Cook {id~:int email ${fields}}${keys}
    POST /cooks Cook -> 201 Cook
    GET /cooks/{id:int} -> Cook
    PATCH /cooks/{id:int} Cook -> Cook
    PUT /cooks/{id:int} {email} -> Cook`;

  test('is stopped where any caller could make it', async () => {
    const { served, hints } = await inferred(people('password'), BEARER);
    expect(['PATCH /cooks/{id}', 'PUT /cooks/{id}'].map(served)).toEqual([501, 'Cook.replace']);
    expect(hints('PATCH /cooks/{id}')).toEqual(['x-account: true']);
  });

  test.each([
    ['no security', people('password'), {}],
    ['a scope', people('password'), { ...BEARER, security: [{ caller: ['staff'] }] }],
    ['x-access on the schema', people('password', '(x-access: signed-in)'), BEARER],
    ['x-access on the field', people('password(x-access: { write: role:admin })'), BEARER],
    ['the address of another system', people('password host'), BEARER],
  ])('is served with %s', async (_, text, root) => {
    expect((await inferred(text, root)).served('PATCH /cooks/{id}')).toBe('Cook.update');
  });
});
