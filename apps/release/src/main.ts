import { join } from 'node:path';
import { commitToBranch } from './branches.js';
import { pack, REPOSITORY } from './pack.js';

const withBranches = process.argv.includes('--branches');
for (const [name, tarball] of pack(join(REPOSITORY, 'tarballs'))) {
  console.log(withBranches ? commitToBranch(REPOSITORY, name, tarball) : tarball);
}
