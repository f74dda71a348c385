package dev.coffer.samples.shop.model;

import dev.coffer.annotation.Column;
import dev.coffer.annotation.Embedded;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** Someone who works for the shop. */
@Table("Employee")
public record Employee(
    @Id @Column("EmployeeId") long id,
    @Column(value = "LastName", notNull = true) String lastName,
    @Column(value = "FirstName", notNull = true) String firstName,
    @Column("Title") @Nullable String title,
    @References(Employee.class) @Column("ReportsTo") @Nullable Long reportsTo,
    @Column("BirthDate") @Nullable LocalDateTime birthDate,
    @Column("HireDate") @Nullable LocalDateTime hireDate,
    @Embedded(prefix = "") @Nullable Address address,
    @Column("Phone") @Nullable String phone,
    @Column("Fax") @Nullable String fax,
    @Column("Email") @Nullable String email) {}
