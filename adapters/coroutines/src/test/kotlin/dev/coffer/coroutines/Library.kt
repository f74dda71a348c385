package dev.coffer.coroutines

import dev.coffer.Call
import dev.coffer.Dao
import dev.coffer.Store
import dev.coffer.annotation.Converter
import dev.coffer.annotation.Database
import dev.coffer.annotation.Delete
import dev.coffer.annotation.Insert
import dev.coffer.annotation.Query
import dev.coffer.annotation.Table
import dev.coffer.annotation.Transaction
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.withContext

@Table
open class Book(
    val id: Long,
    val title: String,
)

interface Books : Dao<Book, Long> {
    @Insert
    suspend fun add(book: Book): Long

    @Insert
    suspend fun addAll(books: List<Book>)

    @Delete(where = "1")
    suspend fun clear(): Int

    @Query("SELECT * FROM book WHERE title IN (:titles)")
    suspend fun titled(titles: List<String>): List<Book>

    @Query("SELECT * FROM book WHERE id = :id")
    suspend fun byId(id: Long): Book?

    @Query("SELECT title FROM book ORDER BY id")
    suspend fun titles(): List<String>

    @Query("SELECT title FROM book ORDER BY id")
    fun liveTitles(): Flow<List<String>>

    @Query("SELECT * FROM book WHERE id = :id")
    fun live(id: Long): Flow<Book?>

    @Query("SELECT * FROM book WHERE id = :id")
    fun later(id: Long): Call<Book?>

    @Transaction
    suspend fun replaceAll(books: List<Book>): Int {
        val removed = clear()
        withContext(Dispatchers.Default) { addAll(books) }
        return removed
    }
}

enum class Day { MONDAY, FRIDAY }

@Table
data class Branch(
    val id: Long,
    val open: Set<Day>,
) {
    companion object {
        @JvmStatic
        @Converter
        fun text(days: Set<Day>): String = days.joinToString(",")

        @JvmStatic
        @Converter
        fun days(text: String): Set<Day> = text.split(",").map(Day::valueOf).toSet()
    }
}

@Database(tables = [Book::class, Branch::class])
interface Library : Store {
    fun books(): Books

    fun branches(): Dao<Branch, Long>
}
