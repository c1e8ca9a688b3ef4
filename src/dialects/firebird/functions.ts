import type { FunctionTable } from "../facts/common.js";
import type { FunctionFacts } from "../facts/functions.js";
import { type Edition, since } from "./edition.js";

const FUNCTIONS: FunctionTable = {
  IIF: "choose",
  DECODE: "decode",
  MAXVALUE: "greatest",
  MINVALUE: "least",
  GEN_UUID: "newUuid",
  CHAR_TO_UUID: "uuidOctets",
  UUID_TO_CHAR: "uuidText",
  HASH: "hash",
  RDB$GET_CONTEXT: "getContext",
  RDB$SET_CONTEXT: "setContext",
};

const SINCE_4: FunctionTable = {
  HEX_ENCODE: "hexEncode",
  HEX_DECODE: "hexDecode",
  BASE64_ENCODE: "base64Encode",
  BASE64_DECODE: "base64Decode",
  CRYPT_HASH: "cryptHash",
  ENCRYPT: "encrypt",
  DECRYPT: "decrypt",
  RSA_PRIVATE: "rsaPrivate",
  RSA_PUBLIC: "rsaPublic",
  RSA_ENCRYPT: "rsaEncrypt",
  RSA_DECRYPT: "rsaDecrypt",
  RSA_SIGN_HASH: "rsaSign",
  RSA_VERIFY_HASH: "rsaVerify",
  MAKE_DBKEY: "makeRowKey",
  RDB$ERROR: "errorDetail",
  RDB$GET_TRANSACTION_CN: "commitNumber",
  RDB$ROLE_IN_USE: "roleInUse",
  RDB$SYSTEM_PRIVILEGE: "hasSystemPrivilege",
};

export function functions(edition: Edition): FunctionFacts {
  return { functions: { ...FUNCTIONS, ...(since(edition, 4) && SINCE_4) }, withoutRole: "NONE" };
}
