package dev.coffer.coroutines

import dev.coffer.Call
import dev.coffer.Live
import dev.coffer.Store
import dev.coffer.annotation.Adapter
import kotlinx.coroutines.flow.Flow

/** What generated DAOs call. The processor finds this class by itself. */
public object CoroutineAdapters {
    /** Serves a function that returns a [Flow]. */
    @JvmStatic
    @Adapter
    public fun <T> flow(live: Live<T>): Flow<T> = live.asFlow()

    /** Serves a suspend function that has a result. */
    @JvmStatic
    public suspend fun <T> result(call: Call<T>): T = call.await()

    /** Serves a suspend function that has none. */
    @JvmStatic
    public suspend fun complete(call: Call<*>) {
        call.await()
    }

    /** Serves a suspend function that is marked `@Transaction`. */
    @JvmStatic
    public suspend fun <T> transaction(
        store: Store,
        body: suspend () -> T,
    ): T = store.withTransaction { body() }
}
