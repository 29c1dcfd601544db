import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratch } from 'test-support';
import { createMessageConnection } from 'vscode-jsonrpc/node.js';

const PACKAGE = dirname(createRequire(import.meta.url).resolve('yaml-language-server/package.json'));

/** With these off, the server asks nothing of the network. */
const SETTINGS = {
  validate: true,
  hover: true,
  completion: true,
  hoverSchemaSource: false,
  schemaStore: { enable: false },
  kubernetesCRDStore: { enable: false },
};

/** The real yaml-language-server, driven as an editor drives it. */
export async function startLanguageServer() {
  const server = spawn(process.execPath, [join(PACKAGE, 'bin/yaml-language-server'), '--stdio']);
  const connection = createMessageConnection(server.stdout, server.stdin);
  const waiting = new Map();
  connection.onRequest('workspace/configuration', ({ items }) =>
    items.map(({ section }) => (section === 'yaml' ? SETTINGS : {})),
  );
  connection.onRequest(() => null);
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) =>
    waiting.get(uri)?.(diagnostics),
  );
  connection.listen();
  const capabilities = { workspace: { configuration: true } };
  await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities });
  await connection.sendNotification('initialized', {});

  return {
    /** Opens a file that points at this schema as the manual says. Lines are counted from 0, without that comment. */
    async open(schema: string, yaml: string) {
      const { write } = scratch();
      write('config.schema.json', schema);
      const text = `# yaml-language-server: $schema=./config.schema.json\n${yaml}`;
      const uri = pathToFileURL(write('config.yaml', text)).href;
      const published = new Promise((resolve) => waiting.set(uri, resolve));
      await connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId: 'yaml', version: 1, text },
      });
      const ask = (what, line, character) =>
        connection.sendRequest(`textDocument/${what}`, {
          textDocument: { uri },
          position: { line: line + 1, character },
        });
      const diagnostics = (await published).toSorted((a, b) => a.range.start.line - b.range.start.line);
      return {
        messages: diagnostics.map(({ range, message }) => `${range.start.line - 1}: ${message}`),
        hover: async (line, character) => (await ask('hover', line, character)).contents.value,
        offers: async (line, character) => (await ask('completion', line, character)).items.map(({ label }) => label),
      };
    },
    stop() {
      connection.dispose();
      server.kill();
    },
  };
}
