package dev.coffer.compiler.model;

import javax.lang.model.element.TypeElement;

/** An entity as one database lists it, under its name there. */
public record Listed(TypeElement element, Outline outline, String name) {}
