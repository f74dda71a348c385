package dev.coffer.samples.shop.model;

import dev.coffer.annotation.Column;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What the shop sells. */
@Table("Track")
public record Track(
    @Id @Column("TrackId") long id,
    @Column(value = "Name", notNull = true) String name,
    @References(Album.class) @Column("AlbumId") @Nullable Long albumId,
    @References(MediaType.class) @Column("MediaTypeId") long mediaTypeId,
    @References(Genre.class) @Column("GenreId") @Nullable Long genreId,
    @Column("Composer") @Nullable String composer,
    @Column("Milliseconds") int milliseconds,
    @Column("Bytes") @Nullable Long bytes,
    @Column(value = "UnitPrice", type = "NUMERIC(10,2)", notNull = true) BigDecimal unitPrice) {}
