package dev.sigmax.view;

/** Something to show, as plain data. The kernel draws it; {@code toString} is its plain-text form. */
public sealed interface View permits Card, Chart, Formula, Table {}
