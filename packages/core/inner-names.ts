/**
 * Properties that never leave the full engine. The build shortens them, which a user's bundler cannot do.
 * A name that is left out only costs bytes. `test/inner-names.test.ts` refuses one that is not safe to shorten.
 */
export const INNER_NAMES: string[] = [
  // The compiled schema
  `byCase compileNode compileUndeclared compute computedDefaults digits findInDefault hidesText isDeprecated
  isInItem isOptional isPrefixed isSwitch itemFields itemLevels keepsSpaces keysAt knownKeys leaf leaves limits
  memberFor members misgiving names ownerPath owners position root shape sign stem takesData`,
  // Sources and their layers
  `addEntry addKey addVariables afterPrefix below callBack callbacks canEnd claims deadline dottedSteps exclusive
  form headsOf idOf isExact isNested isStale isUntyped joint layersAt notices onFailure origin ownKey ownerOf
  place readInTime readNow release renamedTo request spellings steps style whole written`,
  // Slots and the resolver
  `answer candidates checkFindings checksOnly computing descend hasFailed
  isLost layers node nullLayer objections parent part presence presenceOf resolveOnce rest result sample
  slot sourceFindings state taken thrown trail waitFor winner`,
  // Findings and their wording
  `doubt hasUnusedDefault hideIn hideValuesIn isSecretKey isSecretText isWarning kind known layer meant member redactor
  relation searchesNames swallowedIn`,
  // A manager's settings
  `compiledSchemas forcesDefaults parsers strictness takesDefaults`,
].flatMap((names) => names.split(/\s+/));
