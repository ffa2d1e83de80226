package dev.sigmax.view;

/** A picture as plain data, which can be shown or saved. */
public sealed interface Chart extends View permits Plot, Heatmap, Network, Panels {}
