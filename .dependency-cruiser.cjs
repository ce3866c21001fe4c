// A layer may import only the layers before it.
const layers = [
  'text',
  'cpu',
  'assembler',
  'formats',
  'devices',
  'machine',
  'boards',
  'debugger',
  'emulated',
  'serial',
  'platform',
  'launch',
  'testing',
  'dap',
  'language',
  'extension',
  'cli',
];
const inside = (names) => `^src/(${names.join('|')})/`;

module.exports = {
  forbidden: [
    ...layers.slice(0, -1).map((layer, index) => ({
      name: `${layer}-imports-only-earlier-layers`,
      severity: 'error',
      from: { path: inside([layer]) },
      to: { path: [inside(layers.slice(index + 1)), '^src/index\\.ts$'] },
    })),
    {
      name: 'only-the-node-platform-and-the-command-use-node',
      severity: 'error',
      from: { path: '^src/', pathNot: inside(['platform/node', 'cli']) },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'the-platform-is-passed-in',
      severity: 'error',
      from: { path: '^src/', pathNot: [inside(['platform/node', 'cli']), '^src/extension/hosts/desktop'] },
      to: { path: inside(['platform/node']) },
    },
    {
      name: 'the-catalog-is-passed-in',
      severity: 'error',
      from: {
        path: inside(['debugger', 'emulated', 'launch', 'testing', 'dap', 'language/model', 'language/features']),
      },
      to: { path: '^src/boards/boards\\.ts$' },
    },
    {
      name: 'only-the-extension-imports-vscode',
      severity: 'error',
      from: { pathNot: inside(['extension']) },
      to: { path: '(^|@types/)vscode($|/)' },
    },
    {
      name: 'debugger-names-no-board-or-cpu',
      severity: 'error',
      from: { path: inside(['debugger', 'emulated', 'serial', 'dap']) },
      to: { path: '^src/(boards|cpu)/[^/]+/' },
    },
    {
      name: 'debugger-knows-no-machine',
      severity: 'error',
      from: { path: inside(['debugger']) },
      to: { path: '^src/machine/(machine|processor)\\.ts$' },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
