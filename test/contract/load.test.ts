import { join } from 'node:path';
import { propertiesOf } from '../../src/contract/shapes.js';
import { loadModel } from '../../src/runtime/model.js';
import { folder } from '../support/files.js';

const HEAD = 'openapi: 3.0.3\ninfo: { title: Test, version: "1" }\n';
const PATHS = `paths:
  /pets:
    get:
      responses:
        200:
          description: OK
          content: { application/json: { schema: { type: array, items: { $ref: 'pet.yaml' } } } }
`;
const PET = 'type: object\nproperties:\n  id: { type: integer }\n  name:\n    type: string\n';
const overlay = (target, action) => `overlay: 1.0.0\nactions:\n  - target: "${target}"\n    ${action}\n`;

async function load(files) {
  const at = folder({ 'openapi.yaml': HEAD + PATHS, 'pet.yaml': PET, ...files });
  return loadModel(join(at, 'openapi.yaml'), files['overlay.yaml'] ? [join(at, 'overlay.yaml')] : []);
}
const withKey = (line) => ({ 'pet.yaml': `${PET}    ${line}\n` });
const withLine = (line) => ({ 'openapi.yaml': `${HEAD + PATHS}${line}\n` });

describe('a start-up error has its file and line', () => {
  test.each([
    ['broken YAML', { 'pet.yaml': 'a: 1\nb: [\n' }, /pet.yaml:\d: This is not valid YAML/],
    ['no version', { 'openapi.yaml': PATHS }, /openapi.yaml:1: This is not an OpenAPI document/],
    ['a missing file', withKey('$ref: gone.yaml'), /pet.yaml:6: .*gone.yaml: There is no such file/],
    ['a $ref to nothing', withKey('$ref: "#/nope"'), /pet.yaml:6: This \$ref points to nothing/],
    ['a remote $ref', withKey('$ref: http://127.0.0.1:1/a.yaml'), /pet.yaml:6: .*never fetched/],
    ['a $ref to itself', withKey('$ref: "#/properties/name"'), /pet.yaml:6: This \$ref leads back/],
    [
      'a ring of $refs',
      withLine(
        'components:\n  schemas:\n    A: { $ref: "#/components/schemas/B" }\n    B: { $ref: "#/components/schemas/A" }',
      ),
      /openapi.yaml:1[23]: This \$ref leads back/,
    ],
    ['a misspelt type', { 'pet.yaml': PET.replace('string', 'strng') }, /pet.yaml:5: .*Did you mean "string"/],
    ['a bad pattern', withKey('pattern: "("'), /pet.yaml:6: The pattern/],
    ['x-uniqe', withKey('x-uniqe: true'), /pet.yaml:6: .*Did you mean "x-unique"/],
    ['x-onwer', withKey('x-onwer: name'), /pet.yaml:6: .*Did you mean "x-owner"/],
    ['x-acess', withLine('      x-acess: signed-in'), /openapi.yaml:10: .*Did you mean "x-access"/],
    ['x-access on a path', withLine('    x-access: signed-in'), /openapi.yaml:10: x-access is not read on a path/],
    ['a misspelt security', withLine('      securty: []'), /openapi.yaml:10: .*Did you mean "security"/],
    ['an ill-typed key', withKey('x-unique: 3'), /pet.yaml:6: x-unique cannot be 3/],
    ['an unknown resource', withKey('x-references: Pat'), /pet.yaml:6: There is no resource "Pat"/],
    ['an unknown sort', withLine('      x-sort: nme'), /openapi.yaml:10: .*Did you mean "name"/],
    [
      'an overlay that matches nothing',
      { 'overlay.yaml': overlay('$.nope', 'remove: true') },
      /overlay.yaml:3: .*matches nothing/,
    ],
    [
      'a bad key in an overlay',
      { 'overlay.yaml': overlay('$.components.schemas.pet', 'update: { x-soft-delet: true }') },
      /overlay.yaml:4: /,
    ],
  ])('%s', (_, files, message) => expect(load(files)).rejects.toThrow(message));
});

test.each([
  withKey('x-order: 1'),
  withKey('x-unique-id: true'),
  withKey('x-go-name: Name'),
  withKey('x-rule-id: 7'),
  withKey('x-source: db'),
  withLine('      x-accepts: application/json'),
  withLine('      x-roles: [admin]'),
  withLine('      x-resource: pets'),
  withLine('      x-owner: team-a'),
])("another tool's key is left alone: %#", async (files) => expect((await load(files)).warnings).toEqual([]));

test.each([
  ['a type of a language', { 'pet.yaml': PET.replace('string', 'varchar') }, /pet.yaml:5: .*read as string/],
  ['a default that is not allowed', withKey('default: [1]'), /pet.yaml:6: This default breaks/],
  [
    'an Express path',
    { 'openapi.yaml': HEAD + PATHS.replace('/pets', 'pets/:name') },
    /:4: .*read as \/pets\/\{name\}/,
  ],
  ['a server that cannot be used', withLine('servers: [{ url: "https://x/{what}" }]'), /:10: The server URL/],
])('%s is a warning', async (_, files, message) => expect((await load(files)).warnings[0]).toMatch(message));

test('a schema may contain itself, and extend another after its properties', async () => {
  const pet = 'allOf: [{ properties: { id: { type: integer } } }]\nproperties:\n  twin: { $ref: pet.yaml }\n';
  const schema = (await load({ 'pet.yaml': pet })).contract.schemas.get('pet');
  expect([...schema.properties.keys()]).toEqual(['id', 'twin']);
  expect(schema.properties.get('twin')).toBe(schema);
});

test('an overlay reaches into a file that is referred to', async () => {
  const { resources } = await load({
    'overlay.yaml': overlay('$.components.schemas.pet.properties.name', 'update: { x-unique: true }'),
  });
  expect(resources[0].uniques).toMatchObject([{ fields: [{ name: 'name' }] }]);
});

describe('Swagger 2.0', () => {
  const swagger = `swagger: '2.0'
info: { title: Test, version: '1' }
basePath: /v1/
paths:
  /pets: { $ref: 'paths.yaml' }
`;
  const paths = `get:
  parameters:
    - { $ref: 'shared.yaml#/names' }
  responses:
    200: { $ref: 'shared.yaml#/pets' }
post:
  parameters: [{ name: name, in: formData, type: string, required: true }]
  responses: { 201: { description: Created } }
`;
  const shared = `names: { name: names, in: query, type: array, items: { type: string }, collectionFormat: pipes }
pets: { description: OK, schema: { type: array, items: { $ref: pet.yaml } } }
`;
  const files = { 'openapi.yaml': swagger, 'paths.yaml': paths, 'shared.yaml': shared };

  test('is upgraded across several files', async () => {
    const { contract, plans } = await load(files);
    expect(contract.basePath).toBe('/v1');
    expect(plans).toMatchObject([
      {
        unserved: undefined,
        builtin: { action: { name: 'list' } },
        operation: { id: 'getPets', parameters: [{ separator: '|' }] },
      },
      { unserved: undefined, operation: { body: { contents: [{ mediaType: 'application/x-www-form-urlencoded' }] } } },
    ]);
  });

  test('keeps the lines of its files and of an overlay', async () => {
    await expect(load({ ...files, ...withKey('x-uniqe: true') })).rejects.toThrow(/pet.yaml:6/);
    const bad = overlay("$.paths['/pets'].get", 'update: { x-operation: nope }');
    await expect(load({ ...files, 'overlay.yaml': bad })).rejects.toThrow(/overlay.yaml:4/);
  });
});

describe('an overlay', () => {
  const after = async (document, ...actions) => {
    const files = { 'overlay.yaml': JSON.stringify({ overlay: '1.1.0', actions }) };
    return (await load({ ...withLine(document), ...files })).contract.document;
  };

  test('gives each target a value of its own, so a later action on one opens no other', async () => {
    const { components } = await after(
      'components: { schemas: { Note: {}, Secret: {} } }',
      { target: '$.components.schemas.*', update: { 'x-access': { read: 'role:admin' } } },
      { target: '$.components.schemas.Note', update: { 'x-access': { read: 'anyone' } } },
    );
    expect(components.schemas.Note['x-access']).toEqual({ read: 'anyone' });
    expect(components.schemas.Secret['x-access']).toEqual({ read: 'role:admin' });
  });

  test('removes the items that it names, in any order, and copies', async () => {
    const { tags, info } = await after(
      'tags: [{ name: a }, { name: b }, { name: c }]',
      { target: '$.tags[1,0,1]', remove: true },
      { target: '$.info', copy: '$.tags[0]' },
    );
    expect([tags, info.name]).toEqual([[{ name: 'c' }], 'c']);
  });
});

test('a discriminator whose children are in no oneOf is warned of, until they are', async () => {
  const family = (more) => `components:
  schemas:
    Cat: { allOf: [{ $ref: '#/components/schemas/Animal' }, { properties: { lives: {} } }] }
    Dog: { allOf: [{ $ref: '#/components/schemas/Animal' }, { properties: { barks: {} } }] }
    Animal: { properties: { kind: { type: string } }, discriminator: { propertyName: kind }${more} }`;
  expect((await load(withLine(family('')))).warnings).toEqual([expect.stringMatching(/what Cat and Dog add/)]);
  const oneOf = ", oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }]";
  const { warnings, contract } = await load(withLine(family(oneOf)));
  expect([warnings, [...propertiesOf(contract.schemas.get('Animal')).keys()]]).toEqual([
    [],
    ['kind', 'lives', 'barks'],
  ]);
});

test.each([
  ['unevaluatedItems: false', /"unevaluatedItems" is not enforced/],
  ['allOf: [{ multipleOf: 2 }, { multipleOf: 3 }]', /"multipleOf" is not enforced in more than one/],
  ['oneOf: [{ minLength: 1 }, { maxLength: 0 }]\n    anyOf: [{}]', /"anyOf" is not enforced beside/],
])('what is not enforced is warned of: %#', async (line, warning) => {
  expect((await load(withKey(line))).warnings).toEqual([expect.stringMatching(warning)]);
});
