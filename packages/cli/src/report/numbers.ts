export const number = (value: number): string => value.toLocaleString('en');
export const share = (part: number, whole: number): string =>
  `${Number(((part * 100) / whole).toPrecision(2))}%`;
