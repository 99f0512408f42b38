import { inferred, layoutOf } from './inferred.js';

describe('names', () => {
  test.each([
    ['/pet-types', 'PetType', 'PetType', 'pet_types'],
    ['/person', 'PersonDto', 'Person', 'people'],
    ['/equipment', 'models.Equipment', 'Equipment', 'equipment'],
    ['/lists', 'TodoList', 'TodoList', 'todo_lists'],
    ['/customers', 'UserPublic', 'User', 'customers'],
    ['/posts', 'PostResponse', 'Post', 'posts'],
  ])('%s with %s is %s in %s', async (path, schema, name, table) => {
    const { resources } = await inferred(
      `${schema} {id:int title}\nGET ${path} -> [${schema}]\nPOST ${path} {title} -> 201`,
    );
    expect(resources).toMatchObject([{ name, table }]);
  });

  test('one noun with two records is two tables', async () => {
    const model = await inferred(`
      POST /items {sku!} -> 201 {id:int sku}
      POST /menus {title!} -> 201 {id:int title}
      POST /menus/{id:int}/items {dish!} -> 201 {id:int dish}`);
    expect(layoutOf(model)).toEqual({
      items: ['id', 'sku'],
      menu_items: ['dish', 'id', 'menu_id'],
      menus: ['id', 'title'],
    });
  });

  test('columns are snake_case, never clash, and fit PostgreSQL', async () => {
    const record = `{firstName first_name xmin ${'long'.repeat(20)}}`;
    const { things } = layoutOf(await inferred(`POST /things ${record} -> 201 ${record}`));
    expect(new Set(things).size).toBe(5);
    expect(things).toContain('first_name');
    expect(things.filter((column) => column === 'xmin' || column.length > 63)).toEqual([]);
  });
});

describe('keys', () => {
  test.each([
    ['id:int', 'thingId:int', 'id', 'increment'],
    ['id:number', 'id', 'id', 'increment'],
    ['_id', 'id', '_id', 'uuid'],
    ['thingId:uuid', 'id', 'thingId', 'uuid'],
    ['id_thing:int', 'id:int', 'id_thing', 'increment'],
    ['pk:int', 'id:int', 'pk', 'increment'],
    ['id', 'id:int', 'id', { pattern: '[1-9][0-9]{8}' }],
    ['id(pattern: ^T\\d+$)', 'id', 'id', { pattern: '^T\\d+$' }],
    ['number:int', 'thing_number:int', 'number', 'increment'],
    ['', 'name', 'name', undefined],
    ['id:int', 'name', 'id', 'increment'],
    ['', 'id:uuid', 'id', 'uuid'],
  ])('{%s} at {%s} has the key %s', async (fields, parameter, name, generate) => {
    const { resource } = await inferred(`POST /things {name!} -> 201\nGET /things/{${parameter}} -> {name ${fields}}`);
    expect(resource('Thing').key).toMatchObject({ field: { name }, generate });
  });

  test('a name under a parent is unique among its children only', async () => {
    const { resource } = await inferred(`
      POST /teams {title} -> 201 {id:int title}
      POST /teams/{id:int}/labels {name!} -> 201
      GET /teams/{id:int}/labels/{name} -> {name}`);
    expect(resource('Label').key.field.name).toBe('id');
    expect(resource('Label').uniques).toMatchObject([{ fields: [{ name: 'team_id' }, { name: 'name' }] }]);
  });

  test.each([
    ['200, 201', '', true],
    ['200', '', true],
    ['200, 404', '', false],
    ['201', 'POST /things {name} -> 201', false],
  ])('a PUT with %s beside "%s" creates: %s', async (statuses, other, creates) => {
    const { plan } = await inferred(`PUT /things/{id} {name} -> ${statuses}\nGET /things/{id} -> {id name}\n${other}`);
    expect(plan('PUT /things/{id}').builtin.createdResponse !== undefined).toBe(creates);
  });
});

describe('fields', () => {
  test.each([
    ['price:any(anyOf: [{type: number}, {type: string}])', 'price', { kind: { name: 'text' } }],
    ['size:int', 'size:number', { kind: { name: 'number' } }],
    ['spot:{x:int}', 'spot:{x:int}', { kind: { name: 'json' } }],
    ['password!', 'password', { secret: true }],
    ['tags:[string]', 'tags!:[string]', { default: [] }],
    ['first_name!', 'firstName!', { column: 'first_name', required: true }],
    ['updated_at:int', 'updated_at:int', { stamp: { on: 'update', as: 'seconds' } }],
  ])('%s in and %s out is %j', async (sent, shown, expected) => {
    const { resource } = await inferred(`POST /things {name ${sent}} -> 201\nGET /things -> [{id:int name ${shown}}]`);
    expect([...resource('Thing').fields.values()].slice(2)).toMatchObject([expected]);
  });

  test('a confirmation is not stored', async () => {
    const model = await inferred('POST /users {name password1 password2} -> 201 {id:int name}');
    expect(layoutOf(model).users).toEqual(['id', 'name', 'password1']);
  });
});

describe('relations', () => {
  const TAGS = 'Tag {id:int name}\nPOST /tags Tag -> 201 Tag';
  test.each([
    ['an id in and an object out', 'tagId:int', 'tag:Tag', { tag: 'one' }, ['tag_id']],
    ['a key under the name of the object', 'tag:int', 'tag:Tag', { tag: 'one' }, ['tag_id']],
    ['a list of records', 'tags:[Tag]', 'tags:[Tag]', { tags: 'link' }, []],
    ['a list of keys', 'tag_ids:[int]', 'tags:[Tag]', { tags: 'link', tag_ids: 'link' }, []],
    ['x-references: false', 'tag:Tag(x-references: false)', 'tag:Tag', {}, ['tag']],
  ])('%s', async (_, sent, shown, joins, columns) => {
    const model = await inferred(
      `${TAGS}\nPOST /posts {title ${sent}} -> 201\nGET /posts -> [{id:int title ${shown}}]`,
    );
    const relations = [...model.resource('Post').relations].map(([, { name, join }]) => [name, join.kind]);
    expect(Object.fromEntries(relations)).toEqual(joins);
    expect(layoutOf(model).posts).toEqual(['id', ...columns, 'title']);
  });

  test('a name refers only where the types agree', async () => {
    const { resource } = await inferred(`${TAGS}\nPOST /posts {tagId} -> 201 {id:int tagId}`);
    expect(resource('Post').fields.get('tagId').reference).toBeUndefined();
  });

  test('children are embedded and counted, and go with a parent if they have no delete', async () => {
    const { resource } = await inferred(`
      Reply {id:int text}
      POST /posts {title} -> 201 {id:int title replies:[Reply] replyCount!:int}
      POST /posts/{id:int}/replies {text} -> 201 Reply`);
    expect([...resource('Post').relations.values()].map(({ form }) => form)).toEqual(['records', 'count']);
    expect(resource('Reply').fields.get('post_id').reference.onDelete).toBe('cascade');
  });

  test('a reference of the wrong type is refused with the kind of the key', async () => {
    const model = inferred(`
      POST /authors {name} -> 201 {id:int name}
      POST /books {writer(x-references: Author)} -> 201 {id:int writer}`);
    await expect(model).rejects.toThrow('Book.writer cannot hold the key of Author: that is "id", of type integer.');
  });

  test('a record that holds one of its own kind under its own name is no envelope', async () => {
    const { plan } = await inferred(`
      Category {name category:Category}
      POST /categories Category -> 201 Category`);
    expect(plan('POST /categories').builtin.input.wrapper).toEqual([]);
  });

  test('privacy is inherited at any depth', async () => {
    const nouns = ['zoos', 'yards', 'wings', 'vans', 'urns', 'tins', 'sacks'];
    const pathTo = (end) =>
      nouns
        .slice(0, end + 1)
        .map((noun, i) => (i < end ? `/${noun}/{p${i}:int}` : `/${noun}`))
        .join('');
    const lines = nouns.map(
      (_, i) => `POST ${pathTo(i)} {name} -> 201 {id:int name}${i === 0 ? '(x-owner: user_id)' : ''}`,
    );
    expect((await inferred(lines.join('\n'))).resource('Sack').guardians.parents[0].name).toBe('tin_id');
  });
});
