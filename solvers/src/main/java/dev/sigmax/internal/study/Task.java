package dev.sigmax.internal.study;

import java.io.Serializable;

/**
 * One run that is to be made.
 *
 * @param model its place in the study, from 0
 * @param method its place in the study, from 0
 * @param repeat from 1
 */
public record Task(int model, int method, int repeat) implements Serializable {}
