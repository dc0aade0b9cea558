/** Wording for values that a filter refuses. */
export const filterMessages = {
  htmlTooLarge: '{label} is too long. Shorten it to at most {max} bytes, formatting included.',
  htmlTooDeep:
    '{label} has formatting nested more than {max, plural, one {# level} other {# levels}} deep. Simplify it, or paste it as plain text.',
  htmlTooManyTags:
    '{label} brings the formatting in this form to more than {max, plural, one {# tag} other {# tags}}. Simplify it, or paste it as plain text.',
  htmlInvalid: '{label} must be text',
};
