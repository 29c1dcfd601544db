import { join, posix } from 'node:path';
import {
  Application,
  Comment,
  CommentTag,
  type Context,
  Converter,
  type DeclarationReflection,
  type ParameterReflection,
  ReflectionKind,
  type TypeDocOptions,
} from 'typedoc';
import type { PluginOptions } from 'typedoc-plugin-markdown';
import { type EntryPoint, entryPoints } from './entry-points.js';
import { REPOSITORY } from './folders.js';

const NOT_EXPORTED = 'Types that are not exported';

/** Writes a page of Markdown for each entry point, from its types and their comments. */
export async function writeApiReference(folder: string): Promise<void> {
  const entries = entryPoints(REPOSITORY);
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
    // TypeDoc and VitePress number a repeated name differently, so TypeDoc's links get anchors of their own.
    useHTMLAnchors: true,
    anchorPrefix: 'api-',
    useCodeBlocks: true,
    useHTMLEncodedBrackets: true,
    sanitizeComments: true,
    parametersFormat: 'table',
    interfacePropertiesFormat: 'table',
    classPropertiesFormat: 'table',
    typeDeclarationFormat: 'table',
    // An index lists first what an application needs.
    sort: [],
    groupOrder: ['Functions', 'Variables', 'Classes', '*', NOT_EXPORTED],
  };
  const typedoc = await Application.bootstrapWithPlugins(options);
  nameByImport(typedoc.converter, entries);
  nameDestructuredParameters(typedoc.converter);
  placeWhatIsNotExported(typedoc.converter, entries);
  const project = await typedoc.convert();
  if (project) await typedoc.generateOutputs(project);
  if (!project || typedoc.logger.hasErrors()) throw new Error('TypeDoc failed; its messages are above');
}

/** TypeDoc names a module after its file, and a reader knows it by its import. */
function nameByImport(converter: Converter, entries: readonly EntryPoint[]): void {
  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, module) => {
    if (!module.kindOf(ReflectionKind.Module)) return;
    const file = fileOf(module, context);
    module.name = entries.find(({ source }) => source === file)?.name ?? module.name;
  });
}

/** A destructured parameter has no name, so it gets the last word of its type: `options` for `DocOptions`. */
function nameDestructuredParameters(converter: Converter): void {
  converter.on(Converter.EVENT_RESOLVE_END, ({ project }) => {
    for (const parameter of project.getReflectionsByKind(ReflectionKind.Parameter) as ParameterReflection[]) {
      if (parameter.name !== '__namedParameters') continue;
      parameter.name = /[A-Z][a-z]+$/.exec(`${parameter.type}`)?.[0].toLowerCase() ?? 'given';
    }
  });
}

/**
 * When resolving begins, the plugin adds those types to whichever entry referred to them last.
 * This moves each to the main entry of its own package, under a heading that says that it cannot be imported.
 */
function placeWhatIsNotExported(converter: Converter, entries: readonly EntryPoint[]): void {
  const declarationsIn = ({ project }: Context) => (project.children ?? []).flatMap(({ children = [] }) => children);
  let exported = new Set<DeclarationReflection>();

  function noteExports(context: Context): void {
    exported = new Set(declarationsIn(context));
  }

  function placeOthers(context: Context): void {
    for (const type of declarationsIn(context).filter((declaration) => !exported.has(declaration))) {
      type.comment ??= new Comment();
      type.comment.blockTags.push(new CommentTag('@group', [{ kind: 'text', text: NOT_EXPORTED }]));
      const entry = entries.find(({ source }) => fileOf(type, context)?.startsWith(`${posix.dirname(source)}/`));
      const home = context.project.children?.find(({ name }) => name === entry?.name);
      if (!home) continue;
      (type.parent as DeclarationReflection).removeChild(type);
      type.parent = home;
      home.addChild(type);
    }
  }

  converter.on(Converter.EVENT_RESOLVE_BEGIN, noteExports, Number.MAX_SAFE_INTEGER);
  converter.on(Converter.EVENT_RESOLVE_BEGIN, placeOthers);
}

function fileOf(declaration: DeclarationReflection, context: Context): string | undefined {
  return context.getSymbolFromReflection(declaration)?.declarations?.[0]?.getSourceFile().fileName;
}
