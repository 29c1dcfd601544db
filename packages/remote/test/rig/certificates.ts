import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { scratch } from 'test-support';

/** Makes an authority, and gives its file and a function that issues certificates. */
export function authority() {
  const { dir, write } = scratch();
  const config = write('openssl.cnf', '[req]\ndistinguished_name=name\n[name]\n');
  const make = (name, subject, ...more) => {
    const [cert, key] = [join(dir, `${name}.pem`), join(dir, `${name}.key`)];
    const common = 'req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:P-256'.split(' ');
    const files = ['-config', config, '-out', cert, '-keyout', key];
    execFileSync('openssl', [...common, ...files, '-subj', subject, ...more], { stdio: 'pipe' });
    return { cert, key };
  };
  const root = make('ca', '/O=authority', '-addext', 'basicConstraints=critical,CA:TRUE');
  const issue = (name, { subject = `/O=${name}`, host = 'IP:127.0.0.1' } = {}) =>
    make(name, subject, '-CA', root.cert, '-CAkey', root.key, '-addext', `subjectAltName=${host}`);
  return { ca: root.cert, issue };
}
