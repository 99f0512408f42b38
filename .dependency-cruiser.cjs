/** Each folder may import those before it, and none after. */
const layers = [
  'values',
  'contract',
  'model',
  'validation',
  'store',
  'settings',
  'auth',
  'jobs',
  'http',
  'handlers',
  'transfer',
  'admin',
  'codegen',
  'runtime',
  'cli',
];

module.exports = {
  forbidden: [
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
    ...layers.map((layer, index) => ({
      name: `${layer}-imports-downwards`,
      severity: 'error',
      from: { path: `^src/${layer}/` },
      to: { path: `^src/(${[...layers.slice(index + 1), 'service'].join('|')})/` },
    })),
    {
      name: 'inference-ends-in-the-model',
      severity: 'error',
      from: { path: '^src/', pathNot: '^src/model/(inference/|build\\.ts)' },
      to: { path: '^src/model/inference/' },
    },
    ...[
      ['operations', 'resources|accounting|plans'],
      ['resources', 'accounting|plans'],
      ['accounting', 'plans'],
    ].map(([stage, later]) => ({
      name: `${stage}-are-inferred-first`,
      severity: 'error',
      from: { path: `^src/model/inference/${stage}/` },
      to: { path: `^src/model/inference/(${later})/` },
    })),
    {
      name: 'the-reference-service-is-a-user',
      severity: 'error',
      from: { path: '^src/service/' },
      to: { path: '^src/', pathNot: '^src/(service/|index\\.ts)' },
    },
    {
      name: 'only-the-store-knows-the-drivers',
      severity: 'error',
      from: { path: '^src/', pathNot: '^src/store/' },
      to: { path: 'node_modules/(@mikro-orm|@photostructure|pg|@neondatabase)/' },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
