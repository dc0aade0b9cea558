export const elementMessages = {
  notBoolean: 'Answer yes or no for {label}',
  notNumber: 'Enter {label} as a number, such as {example}',
  notColor: 'Enter {label} as a colour code, such as #1a73e8',
  numberTooLong: 'Enter a number with fewer digits for {label}, or it would be rounded',
  tooManyDecimals: 'Use at most {scale, plural, one {# decimal place} other {# decimal places}} for {label}',
  notDate: 'Enter {label} as a real date or time, written like {example}',
  notCalendarDate: 'Enter {label} as a real date, written like {example}',
  dateTooEarly: 'Enter {min} or later for {label}',
  dateTooLate: 'Enter {max} or earlier for {label}',
  dateOffStep: 'Choose one of the dates or times offered for {label}',
  timeSkipped: 'Choose another time for {label}: the clocks skip this one in {timeZone}',
  timeRepeated: 'Choose another time for {label}: this one happens twice in {timeZone}',
};
