import { wordSet, wordsOf } from '../words.js';
import { endsAsSecret } from './by-name.js';

/** One credential, where `webhooks`, `tokens` and `auth` may as well be a count or a feature. */
const CREDENTIAL = /(passw(or)?d|passphrase|passcode|secret|token|key|pass|pwd|^(pw|pin|salt|pepper|dsn))\d*$/;
/** People choose these, so one may be all digits, wherever the word stands: `PIN_CODE`, `PASSWORD_ADMIN`. */
const CHOSEN = /passw(or)?d|passphrase|passcode|secret|(keys?|pass|pwd)\d*$|^(pw|pin|otp|salt|pepper)$/;
/** These make a question of a name: `USE_TOKEN`, `MYSQL_RANDOM_ROOT_PASSWORD`. */
const OF_A_SWITCH = wordSet(`
  allow enable enabled disable require requires show hide use is has needs with without no force skip ignore ask prompt
  random empty generate rotate verify validate check send include save remember mask hash encrypt change reset forgot
  feature`);

const SWITCH = /^(true|false|yes|no|on|off|0|1)$/i;
const SMALL_AMOUNT = /^(\d{1,3}(\.\d{1,3})?|\d{1,6} ?(ms|[smhdwy]|(second|minute|hour|day|week|month|year)s?))$/;
const AMOUNT = /^(-1|[1-9]\d{0,5}|[1-9]\d{0,8}00)$/;
const KEY_FILE = /^[\w./~-]*\/[\w.-]+\.(pem|key|crt|pub|p8|p12|jks|json)$|^[\w-]+\.(pem|crt|p8|p12|jks)$/;

/** Whether a value shows that a name with a secret's word is an ordinary setting: a switch, an amount or a file. */
export function isOrdinarySetting(name: string, text: string): boolean {
  const words = wordsOf(name);
  const isCredential = CREDENTIAL.test(words.at(-1) ?? '');
  if (isKeyFile(text)) return true;
  // `LDAP_PASS=false` says that there is no password yet. Nobody writes `true` for that.
  if (SWITCH.test(text)) return !isCredential || /^true$/i.test(text) || words.some((word) => OF_A_SWITCH.has(word));
  if (isCredential) return false;
  if (words.some((word) => CHOSEN.test(word))) return SMALL_AMOUNT.test(text) && !endsAsSecret(name);
  return SMALL_AMOUNT.test(text) || AMOUNT.test(text);
}

/** Whether a value is the path of the file that holds a key, and not the key. */
export const isKeyFile = (text: string): boolean => KEY_FILE.test(text);
