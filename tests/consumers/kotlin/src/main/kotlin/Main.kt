package example

import dev.coffer.Dao
import dev.coffer.Store
import dev.coffer.annotation.Column
import dev.coffer.annotation.Database
import dev.coffer.annotation.Id
import dev.coffer.annotation.Query
import dev.coffer.annotation.Table
import dev.coffer.jdbc.JdbcDriver

@Table
data class Book(
    @Id val id: Long = 0,
    @Column("name") val title: String = "",
    val subtitle: String? = null,
    var isRead: Boolean = false,
)

interface Books : Dao<Book, Long> {
    @Query("SELECT * FROM book WHERE id IN (:ids)")
    fun among(ids: List<Long>): List<Book>
}

@Database(tables = [Book::class])
interface Library : Store {
    fun books(): Books
}

fun main() {
    CofferLibrary.open(JdbcDriver.inMemory()).use { library ->
        val book = library.books().insert(Book(title = "Emma", isRead = true))
        val required = library.sql().query("SELECT name FROM pragma_table_info('book') WHERE \"notnull\"", { it.getString(0) })
        println("${library.books().among(listOf(book.id))} $required")
    }
}
