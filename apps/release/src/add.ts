import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { type Request, readRequest, USAGE } from './add/arguments.js';
import { planDependencies, writeDependencies } from './add/dependencies.js';
import { chooseManager, install } from './add/managers.js';
import { findProject } from './add/project.js';
import { undoOnFailure } from './add/undo.js';
import { copyInto, isIgnored, packForVendoring, removeUnused } from './add/vendor.js';
import { build } from './pack.js';
import { reportRefusal } from './refusal.js';

reportRefusal(() => {
  const request = readRequest(process.argv.slice(2));
  if (request) add(request);
  else console.log(USAGE);
});

function add(request: Request): void {
  const project = findProject(request.folder);
  const plans = planDependencies(project, request);
  const manager = chooseManager(project.root, request.manager);
  const names = [...new Set(plans.flatMap(({ sections }) => [...sections.keys()]))].sort();

  console.log(`Building ${names.join(', ')}.`);
  build(names);

  const scratch = mkdtempSync(join(tmpdir(), 'cfgstack-add-'));
  try {
    const tarballs = packForVendoring(names, scratch);
    const changed = [join(project.root, manager.lockFile), ...plans.map(({ folder }) => join(folder, 'package.json'))];
    undoOnFailure(changed, project.vendor, () => {
      const copies = copyInto(project.vendor, tarballs);
      for (const plan of plans) writeDependencies(plan, copies);
      console.log(`Installing with ${manager.name} in ${project.root}.`);
      install(manager, project.root);
    });
    removeUnused(project.vendor, tarballs);
  } finally {
    rmSync(scratch, { recursive: true });
  }

  const toCommit = [...plans.map(({ folder }) => join(folder, 'package.json')), project.vendor];
  console.log(`Done. Commit ${toCommit.map((path) => relative(project.root, path)).join(', ')} and the lock file.`);
  if (isIgnored(project.vendor))
    console.error(`Git ignores ${project.vendor}, and a fresh checkout needs it. Change that rule of your .gitignore.`);
}
