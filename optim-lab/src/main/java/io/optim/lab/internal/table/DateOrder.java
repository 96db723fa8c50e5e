package io.optim.lab.internal.table;

/** The order of the fields in a date such as 01/02/03. */
public enum DateOrder {
  /** The day comes first, then the month and the year. */
  DMY,
  /** The month comes first, then the day and the year. */
  MDY,
  /** The year comes first, then the month and the day. */
  YMD
}
