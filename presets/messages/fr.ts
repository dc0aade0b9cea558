/** French, model-translated. */
export const fr = {
  isEmpty: '{label} : remplissez ce champ',
  stringLengthInvalid: '{label} : saisissez du texte',
  stringLengthTooShort:
    '{label} : saisissez au moins {min, plural, one {# caractère} many {# de caractères} other {# caractères}}',
  stringLengthTooLong:
    '{label} : saisissez au maximum {max, plural, one {# caractère} many {# de caractères} other {# caractères}}',
  notDigits: '{label} : utilisez uniquement les chiffres de 0 à 9',
  digitsStringEmpty: '{label} : saisissez au moins un chiffre',
  digitsInvalid: '{label} : utilisez uniquement les chiffres de 0 à 9',
  notAlnum: '{label} : utilisez uniquement des lettres et des chiffres',
  alnumStringEmpty: '{label} : saisissez au moins une lettre ou un chiffre',
  alnumInvalid: '{label} : saisissez du texte',
  notAlpha: '{label} : utilisez uniquement des lettres',
  alphaStringEmpty: '{label} : saisissez au moins une lettre',
  alphaInvalid: '{label} : saisissez du texte',
  regexNotMatch: '{label} : respectez le format demandé',
  regexInvalid: '{label} : saisissez du texte',
  passwordInvalid: '{label} : saisissez du texte',
  passwordTooShort:
    '{label} : saisissez au moins {min, plural, one {# caractère} many {# de caractères} other {# caractères}}',
  passwordNeedsLowercase:
    '{label} : utilisez au moins {min, plural, one {# minuscule} many {# de minuscules} other {# minuscules}}',
  passwordNeedsUppercase:
    '{label} : utilisez au moins {min, plural, one {# majuscule} many {# de majuscules} other {# majuscules}}',
  passwordNeedsDigit:
    '{label} : utilisez au moins {min, plural, one {# chiffre} many {# de chiffres} other {# chiffres}}',
  passwordNeedsSymbol:
    '{label} : utilisez au moins {min, plural, one {# symbole} many {# de symboles} other {# symboles}}, comme ! ou %',
  notBetween: '{label} : saisissez une valeur comprise entre {min} et {max}',
  notBetweenStrict: '{label} : saisissez une valeur supérieure à {min} et inférieure à {max}',
  valueNotNumeric: '{label} : saisissez un nombre',
  notGreaterThan: '{label} : saisissez une valeur supérieure à {min}',
  notGreaterThanInclusive: '{label} : saisissez une valeur supérieure ou égale à {min}',
  notLessThan: '{label} : saisissez une valeur inférieure à {max}',
  notLessThanInclusive: '{label} : saisissez une valeur inférieure ou égale à {max}',
  stepInvalid: '{label} : saisissez une valeur par pas de {step}, à partir de {base}',
  typeInvalid: '{label} : saisissez un nombre',
  notInt: '{label} : saisissez un nombre entier',
  intInvalid: '{label} : saisissez un nombre entier',
  notFloat: '{label} : saisissez un nombre',
  floatInvalid: '{label} : saisissez un nombre',
  notDecimal: '{label} : saisissez un nombre',
  decimalTooManyPlaces:
    '{label} : utilisez au maximum {max, plural, one {# décimale} many {# de décimales} other {# décimales}}',
  decimalTooManyDigits:
    '{label} : utilisez au maximum {max, plural, one {# chiffre} many {# de chiffres} other {# chiffres}} avant la virgule',
  dateInvalid: '{label} : saisissez une date',
  dateInvalidDate: '{label} : saisissez une date valide, sous la forme {example}',
  dateNotAfter: '{label} : saisissez une date postérieure à « {other} »',
  dateNotAfterInclusive: '{label} : saisissez une date égale ou postérieure à « {other} »',
  dateNotBefore: '{label} : saisissez une date antérieure à « {other} »',
  dateNotBeforeInclusive: '{label} : saisissez une date égale ou antérieure à « {other} »',
  invalidTimezone: '{label} : saisissez un fuseau horaire, par exemple Europe/Paris',
  notInArray: '{label} : choisissez l’une des options proposées',
  notSame: '{label} : la saisie doit être identique à « {other} »',
  emailAddressInvalidFormat: '{label} : saisissez une adresse e-mail, par exemple nom@example.com',
  emailAddressInvalidMxRecord: '{label} : ce domaine ne reçoit pas d’e-mails. Vérifiez la partie après le @.',
  hostnameInvalid: '{label} : saisissez un nom d’hôte, par exemple www.example.com',
  notIpAddress: '{label} : saisissez une adresse IP',
  notUri: '{label} : saisissez une adresse web, par exemple https://example.com',
  notPhoneNumber: '{label} : saisissez un numéro de téléphone',
  phoneNumberNotInternational: '{label} : commencez par + et l’indicatif du pays',
  phoneNumberNotMobile: '{label} : saisissez un numéro de mobile de l’un de ces pays : {countries}',
  notPostCode: '{label} : saisissez un code postal valide',
  notCountryCode: '{label} : saisissez un code pays de deux lettres majuscules, par exemple FR',
  notIsbn: '{label} : saisissez un ISBN valide de 10 ou 13 chiffres',
  notEan: '{label} : saisissez un numéro de code-barres valide de 8, 13 ou 14 chiffres',
  notIban: '{label} : saisissez un IBAN valide d’un pays accepté',
  notBic: '{label} : saisissez un BIC valide de 8 ou 11 caractères',
  notCreditCard: '{label} : saisissez un numéro de carte valide',
  notHex: '{label} : utilisez uniquement les chiffres de 0 à 9 et les lettres de A à F',
  hexInvalid: '{label} : saisissez du texte',
  notBase64: '{label} : saisissez du texte en Base64',
  notSlug: '{label} : utilisez des minuscules et des chiffres reliés par des tirets, par exemple mon-premier-article',
  notUuid: '{label} : saisissez un UUID',
  errorInvalidJson: '{label} : saisissez du JSON valide',
  errorNotString: '{label} : saisissez du texte',
  notList: '{label} : fournissez une liste',
  countTooFew: '{label} : indiquez au moins {min, plural, one {# élément} many {# d’éléments} other {# éléments}}',
  countTooMany: '{label} : indiquez au maximum {max, plural, one {# élément} many {# d’éléments} other {# éléments}}',
  notUnique: '{label} : cette entrée figure déjà plus haut. Modifiez-la ou supprimez-la.',
  noneMatched: '{label} : utilisez l’un des formats acceptés',
  notAllowed: '{label} : cette valeur n’est pas autorisée. Saisissez-en une autre.',
  callbackValue: '{label} : la saisie n’est pas valide. Vérifiez-la et réessayez.',
  fileExpected: '{label} : envoyez un fichier',
  fileUnreadable: '{label} : le fichier n’a pas pu être lu. Envoyez-le à nouveau.',
  fileSizeTooSmall:
    '{label} : choisissez un fichier d’au moins {min, plural, one {# octet} many {# d’octets} other {# octets}}',
  fileSizeTooBig:
    '{label} : le fichier est trop volumineux. Choisissez-en un de {max, plural, one {# octet} many {# d’octets} other {# octets}} au maximum.',
  filesSizeTooSmall:
    '{label} : choisissez des fichiers totalisant au moins {min, plural, one {# octet} many {# d’octets} other {# octets}}',
  filesSizeTooBig:
    '{label} : choisissez des fichiers totalisant au maximum {max, plural, one {# octet} many {# d’octets} other {# octets}}',
  fileCountTooFew:
    '{label} : choisissez au moins {min, plural, one {# fichier} many {# de fichiers} other {# fichiers}}',
  fileCountTooMany:
    '{label} : choisissez au maximum {max, plural, one {# fichier} many {# de fichiers} other {# fichiers}}',
  fileExtensionNotAllowed: '{label} : choisissez un fichier portant l’une de ces extensions : {extensions}',
  fileTypeNotAllowed: '{label} : choisissez un fichier de l’un de ces types : {types}',
  fileNotImage: '{label} : choisissez une image, par exemple au format JPEG ou PNG',
  imageSizeTooNarrow:
    '{label} : choisissez une image d’au moins {min, plural, one {# pixel} many {# de pixels} other {# pixels}} de large',
  imageSizeTooWide:
    '{label} : choisissez une image de {max, plural, one {# pixel} many {# de pixels} other {# pixels}} de large au maximum',
  imageSizeTooShort:
    '{label} : choisissez une image d’au moins {min, plural, one {# pixel} many {# de pixels} other {# pixels}} de haut',
  imageSizeTooTall:
    '{label} : choisissez une image de {max, plural, one {# pixel} many {# de pixels} other {# pixels}} de haut au maximum',
  htmlTooLarge:
    '{label} : le texte est trop long. Réduisez-le à {max, plural, one {# octet} many {# d’octets} other {# octets}} au maximum, mise en forme comprise.',
  htmlTooDeep:
    '{label} : la mise en forme est imbriquée sur plus de {max, plural, one {# niveau} many {# de niveaux} other {# niveaux}}. Simplifiez-la ou collez du texte brut.',
  htmlInvalid: '{label} : saisissez du texte',
  bodyTooLarge:
    'Envoyez moins de texte : la limite est de {max, plural, one {# octet} many {# d’octets} other {# octets}}',
  tooManyFields: 'Envoyez moins de valeurs : la limite est de {max}',
  tooDeep:
    'Imbriquez moins les données : la limite est de {max, plural, one {# niveau} many {# de niveaux} other {# niveaux}}',
  tooManyRows: 'Envoyez moins de lignes : la limite est de {max}',
  tooManyFiles: 'Envoyez moins de fichiers : la limite est de {max}',
  uploadTooLarge:
    'Le fichier est trop volumineux. Choisissez-en un de {max, plural, one {# octet} many {# d’octets} other {# octets}} au maximum.',
  uploadsTooLarge:
    'Les fichiers sont trop volumineux. Envoyez au maximum {max, plural, one {# octet} many {# d’octets} other {# octets}} au total.',
  bodyNotObject: 'Envoyez les données sous la forme d’un objet de noms et de valeurs',
  bodyIncomplete: 'La requête a été interrompue. Envoyez-la à nouveau.',
  jsonMalformed: 'La requête n’est pas du JSON valide. Vérifiez-la vers la ligne {line}, colonne {column}.',
  jsonDuplicateKey:
    'Un objet JSON contient deux fois la même clé. Supprimez celle de la ligne {line}, colonne {column}.',
  jsonNumberInexact:
    'Le nombre JSON à la ligne {line}, colonne {column} ne peut pas être lu exactement. Envoyez-le sous forme de chaîne.',
  multipartMalformed:
    'La requête n’est pas un multipart/form-data valide. Vérifiez son délimiteur et les en-têtes de ses parties.',
  compressionMalformed: 'La requête n’a pas pu être décompressée. Vérifiez son Content-Encoding.',
  bodyUndecodable:
    'La requête n’est pas du texte {charset} valide. Envoyez-la en UTF-8 ou déclarez son jeu de caractères.',
  nameUndecodable:
    'Un nom de champ n’est pas du texte {charset} valide. Envoyez-le en UTF-8 ou déclarez son jeu de caractères.',
  fileNameUndecodable:
    'Le nom du fichier n’est pas du texte {charset} valide. Renommez le fichier et envoyez-le à nouveau.',
  valueUndecodable:
    '{label} : la valeur n’est pas du texte {charset} valide. Envoyez-la en UTF-8 ou déclarez son jeu de caractères.',
  contentTypeUnsupported:
    'Utilisez le Content-Type application/x-www-form-urlencoded, multipart/form-data ou application/json',
  charsetUnsupported: 'Le jeu de caractères de la requête n’est pas pris en charge. Envoyez-la en UTF-8.',
  compressionUnsupported:
    'Le Content-Encoding de la requête n’est pas pris en charge. Utilisez gzip, deflate, br ou aucun.',
  transferEncodingUnsupported: 'Envoyez les parties de la requête telles quelles, sans Content-Transfer-Encoding',
  invalid: '{label} : vérifiez votre saisie',
  isEmptyChoice: '{label} : choisissez une option',
  isEmptyCheckbox: 'Cochez « {label} » pour continuer',
  isEmptyFile: '{label} : choisissez un fichier',
  isEmptyCollection: '{label} : ajoutez au moins une ligne',
  notSingleValue: '{label} : envoyez une seule valeur, et non une liste ou un objet',
  notText: '{label} : saisissez du texte',
  notFile: '{label} : envoyez un fichier. Le formulaire doit être transmis en multipart/form-data.',
  notGroup: '{label} : envoyez un groupe de champs nommés',
  notRows: '{label} : envoyez une liste de lignes numérotées',
  notBoolean: '{label} : répondez par oui ou par non',
  notNumber: '{label} : saisissez un nombre, par exemple {example}',
  notColor: '{label} : saisissez un code couleur, par exemple #1a73e8',
  numberTooLong: '{label} : saisissez un nombre comportant moins de chiffres, sinon il serait arrondi',
  tooManyDecimals:
    '{label} : utilisez au maximum {scale, plural, one {# décimale} many {# de décimales} other {# décimales}}',
  badCharacters: '{label} : supprimez les caractères nuls ou corrompus',
  notDate: '{label} : saisissez une date ou une heure valide, sous la forme {example}',
  dateTooEarly: '{label} : saisissez {min} ou une valeur postérieure',
  dateTooLate: '{label} : saisissez {max} ou une valeur antérieure',
  dateOffStep: '{label} : choisissez l’une des dates ou des heures proposées',
  timeSkipped:
    '{label} : choisissez une autre heure, car le changement d’heure supprime celle-ci dans le fuseau {timeZone}',
  timeRepeated: '{label} : choisissez une autre heure, car celle-ci survient deux fois dans le fuseau {timeZone}',
  badFieldName: 'Un nom de champ contient des crochets mal appariés. Écrivez les noms sous la forme lines[0][qty].',
  unknownField: 'Supprimez le champ inconnu « {name} »',
  wrongIdentifier:
    'Ceci appartient à un autre enregistrement, ou à un enregistrement supprimé. Rechargez la page et réessayez.',
  repeatedIdentifier: 'Cette ligne a été envoyée deux fois. Rechargez la page et réessayez.',
  tooFewItems: '{label} : remplissez au moins {min, plural, one {# ligne} many {# de lignes} other {# lignes}}',
  tooManyItems: '{label} : conservez au maximum {max, plural, one {# ligne} many {# de lignes} other {# lignes}}',
  addNotAllowed: '{label} : supprimez les nouvelles lignes, car il n’est pas possible d’en ajouter',
  removeNotAllowed: '{label} : rétablissez les lignes manquantes, car il n’est pas possible d’en supprimer',
  csrfInvalid: 'Ce formulaire n’a pas pu être validé. Vérifiez vos réponses et envoyez-le à nouveau.',
  csrfExpired: 'Ce formulaire est resté ouvert trop longtemps. Vérifiez vos réponses et envoyez-le à nouveau.',
  csrfCrossSite:
    'Ce formulaire a été envoyé depuis un autre site. Vérifiez vos réponses et renvoyez-le depuis cette page.',
  honeypotFilled: 'Cet envoi semblait automatisé. Envoyez le formulaire à nouveau.',
  captchaFailed: '{label} : recommencez la vérification',
  formLabel: 'Formulaire',
  honeypotLabel: 'Laissez ce champ vide',
  noRecordFound: '{label} : aucun enregistrement ne correspond à cette valeur. Saisissez-en une autre.',
  recordFound: '{label} : cette valeur est déjà utilisée. Saisissez-en une autre.',
  recordFoundTogether: 'Un autre enregistrement a déjà ces valeurs. Modifiez l’un de ces champs : {label}, {others}',
  recordConflict: 'Un autre enregistrement a déjà les mêmes valeurs. Modifiez vos réponses.',
  recordGone: 'Cet enregistrement a été supprimé. Rechargez la page et réessayez.',
  errorSummary: 'Il y a un problème',
  errorInRow: '{label} – {message}',
  emptyOption: 'Choisir…',
  rowLabel: '{label} {number}',
  rowOfLabel: '{label}, ligne {number}',
  addRow: 'Ajouter une ligne',
  removeRow: 'Supprimer',
  moveRowUp: 'Monter',
  moveRowDown: 'Descendre',
  submit: 'Envoyer',
};
