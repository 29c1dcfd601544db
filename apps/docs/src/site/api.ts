import { join } from 'node:path';
import { Application, Comment, CommentTag, Converter, ReflectionKind, type TypeDocOptions } from 'typedoc';
import type { PluginOptions } from 'typedoc-plugin-markdown';
import { type EntryPoint, entryPoints } from './entry-points.js';
import { REPOSITORY } from './folders.js';

const NOT_EXPORTED = 'Types that are not exported';

/** Writes a page of Markdown for each entry point, from its types and their comments. */
export async function writeApiReference(folder: string): Promise<void> {
  // A type that is not exported goes to the last entry that refers to it, and those that are shared belong to core.
  const isCore = ({ name }: EntryPoint): number => Number(name === '@cfgstack/core');
  const entries = entryPoints(REPOSITORY).sort((a, b) => isCore(a) - isCore(b));
  const options: TypeDocOptions & PluginOptions & { placeInternalsInOwningModule: boolean } = {
    plugin: ['typedoc-plugin-markdown', 'typedoc-plugin-missing-exports'],
    // Without the types that exports refer to, `field` would be shown without its factories.
    placeInternalsInOwningModule: true,
    name: 'API reference',
    entryPoints: entries.map(({ source }) => source),
    tsconfig: join(REPOSITORY, 'tsconfig.json'),
    // The repository's own type check covers these files.
    skipErrorChecking: true,
    logLevel: 'Warn',
    readme: 'none',
    disableSources: true,
    excludeExternals: true,
    out: folder,
    router: 'module',
    entryFileName: 'index',
    flattenOutputFiles: true,
    hidePageHeader: true,
    hideBreadcrumbs: true,
    useCodeBlocks: true,
    useHTMLEncodedBrackets: true,
    sanitizeComments: true,
    parametersFormat: 'table',
    interfacePropertiesFormat: 'table',
    classPropertiesFormat: 'table',
    typeDeclarationFormat: 'table',
    groupOrder: ['Functions', 'Variables', 'Classes', '*', NOT_EXPORTED],
  };
  const typedoc = await Application.bootstrapWithPlugins(options);
  nameByImport(typedoc.converter, entries);
  groupWhatIsNotExported(typedoc.converter);
  const project = await typedoc.convert();
  if (project) await typedoc.generateOutputs(project);
  if (!project || typedoc.logger.hasErrors()) throw new Error('TypeDoc failed; its messages are above');
}

/** TypeDoc names a module after its file, and a reader knows it by its import. */
function nameByImport(converter: Converter, entries: readonly EntryPoint[]): void {
  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, module) => {
    if (!module.kindOf(ReflectionKind.Module)) return;
    const file = context.getSymbolFromReflection(module)?.declarations?.[0]?.getSourceFile().fileName;
    module.name = entries.find(({ source }) => source === file)?.name ?? module.name;
  });
}

/** The plugin adds those types when resolving begins, after all that is exported has been declared. */
function groupWhatIsNotExported(converter: Converter): void {
  function markLaterDeclarations(): void {
    converter.on(Converter.EVENT_CREATE_DECLARATION, (_, declaration) => {
      if (!declaration.parent?.kindOf(ReflectionKind.Module)) return;
      declaration.comment ??= new Comment();
      declaration.comment.blockTags.push(new CommentTag('@group', [{ kind: 'text', text: NOT_EXPORTED }]));
    });
  }
  converter.on(Converter.EVENT_RESOLVE_BEGIN, markLaterDeclarations, Number.MAX_SAFE_INTEGER);
}
