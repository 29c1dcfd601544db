// The types that need no file system. Browser bundlers start here, as they refuse even an unused import of node:fs.
export { type ByteSizeOptions, byteSize } from './byte-size.js';
export { type BytesOptions, bytes } from './bytes.js';
export { type Cidr, type CidrOptions, cidr } from './cidr.js';
export { type DateOptions, date } from './date.js';
export { email } from './email.js';
export { fileMode } from './file-mode.js';
export { type HostPort, type HostPortOptions, hostPort } from './host-port.js';
export { type IpOptions, ip } from './ip.js';
export { orWords } from './or-words.js';
export { pem } from './pem.js';
export { type RegexpOptions, regexp } from './regexp.js';
export { timeZone } from './time-zone.js';
export { uri } from './uri.js';
export { uuid } from './uuid.js';
export { alphanumeric, hex, identifier } from './words.js';
