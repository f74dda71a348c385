package dev.coffer.tests.notebook;

import dev.coffer.annotation.Column;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Table;

@Table
public record Author(@Id long id, @Column(unique = true, notNull = true) String name) {}
