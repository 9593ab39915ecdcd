/* A queue of jobs that run on several threads and come back in order.
 *
 * One thread owns the pool: it fills, submits and releases jobs, and runs them too whenever it
 * would otherwise wait. With one thread in all, it runs each job when it asks for the result. */
#ifndef HFR_STREAM_POOL_H
#define HFR_STREAM_POOL_H

#include "block/block.h"

struct hfr_pool;
typedef void hfr_job_fn(void *job, struct hfr_workspace *workspace);

/* Jobs are `job_size` bytes, at first all zero, and are reused. No thread starts until there is
 * work for it. `settings` are for the workspaces, and must outlast the pool. */
struct hfr_pool *hfr_pool_new(size_t threads, size_t job_size, hfr_job_fn *run,
                              const struct hfr_block_settings *settings);
/* Calls `clean_up` on the memory of every job, queued or not. */
void hfr_pool_free(struct hfr_pool *pool, void (*clean_up)(void *job));

/* The jobs submitted and not yet released. */
size_t hfr_pool_queued(const struct hfr_pool *pool);
/* The job to fill next, or NULL if the queue is full. Releasing a job makes it that one. */
void *hfr_pool_vacant(const struct hfr_pool *pool);
/* `size` is the job's original bytes: the measure of its work. */
void hfr_pool_submit(struct hfr_pool *pool, size_t size);

/* The oldest job, which may still be running, or NULL if the queue is empty. */
void *hfr_pool_oldest(const struct hfr_pool *pool);
bool hfr_pool_oldest_is_done(struct hfr_pool *pool);
/* Returns the oldest job once it is done. */
void *hfr_pool_await_oldest(struct hfr_pool *pool);
/* Drops the oldest job. If it has not begun, it never will. */
void hfr_pool_release_oldest(struct hfr_pool *pool);
void hfr_pool_release_all(struct hfr_pool *pool);

#endif
