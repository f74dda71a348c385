package dev.coffer.samples.shop.model;

import dev.coffer.annotation.Column;
import dev.coffer.annotation.Embedded;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import org.jspecify.annotations.Nullable;

/** Someone who buys tracks. */
@Table("Customer")
public record Customer(
    @Id @Column("CustomerId") long id,
    @Column(value = "FirstName", notNull = true) String firstName,
    @Column(value = "LastName", notNull = true) String lastName,
    @Column("Company") @Nullable String company,
    @Embedded(prefix = "") @Nullable Address address,
    @Column("Phone") @Nullable String phone,
    @Column("Fax") @Nullable String fax,
    @Column(value = "Email", notNull = true) String email,
    @References(Employee.class) @Column("SupportRepId") @Nullable Long supportRepId) {}
