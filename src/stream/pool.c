/* The thread pool of pool.h. Jobs are numbered as they are submitted, and workers start them in
 * that order. Threads are started only when enough work is queued, so small inputs never pay for
 * one. */
#include "stream/pool.h"

#include "base/util.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    JOBS_PER_THREAD = 2,
    SPARE_JOBS_MAX = 4, /* so that workers stay busy while the owner reads and writes */
    JOBS_MAX = JOBS_PER_THREAD * HUFAR_THREADS_MAX + SPARE_JOBS_MAX,
    /* Up to this many slices are coded in less time than it takes to start a thread. */
    JOBS_BEFORE_THREADS = 2,
    STACK_SIZE = 256 * 1024, /* enough, as large buffers are in the workspace */
};

struct worker {
    pthread_t thread;
    struct hfr_pool *pool;
    struct hfr_workspace *workspace;
};

struct hfr_pool {
    hfr_job_fn *run;
    const struct hfr_block_settings *settings;
    uint8_t *jobs;
    size_t job_size;
    size_t capacity;
    /* The job released last is filled next, so only as many get buffers as are ever in flight. */
    void *vacant[JOBS_MAX];
    size_t vacant_count;
    void *queue[JOBS_MAX];           /* by number mod capacity */
    struct hfr_workspace *workspace; /* the owner's */
    struct worker workers[HUFAR_THREADS_MAX - 1];
    size_t worker_count;
    size_t worker_limit;
    pid_t process;     /* the one that the workers run in */
    uint64_t released; /* jobs are numbered: released <= begun <= submitted */

    pthread_mutex_t lock; /* guards the rest; the owner alone changes `submitted` */
    pthread_cond_t job_submitted;
    pthread_cond_t job_done;
    uint64_t begun;
    uint64_t submitted;
    bool done[JOBS_MAX];
    bool closing;
};

static void *job_at(const struct hfr_pool *pool, uint64_t number)
{
    return pool->queue[number % pool->capacity];
}

/* Called with the lock held. Releases it while the job runs. */
static void run_next_job(struct hfr_pool *pool, struct hfr_workspace *workspace)
{
    const uint64_t number = pool->begun++;
    pthread_mutex_unlock(&pool->lock);
    pool->run(job_at(pool, number), workspace);
    pthread_mutex_lock(&pool->lock);
    pool->done[number % pool->capacity] = true;
    pthread_cond_signal(&pool->job_done);
}

static void *work(void *argument)
{
    const struct worker *worker = argument;
    struct hfr_pool *pool = worker->pool;
    pthread_mutex_lock(&pool->lock);
    while (!pool->closing) {
        if (pool->begun < pool->submitted)
            run_next_job(pool, worker->workspace);
        else
            pthread_cond_wait(&pool->job_submitted, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

/* A worker inherits a full signal mask, so the program's handlers run on its own threads. */
static bool start_thread(struct worker *worker)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const bool started = pthread_create(&worker->thread, &attributes, work, worker) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

/* If a thread cannot be created, the existing ones do the work. */
static void add_worker(struct hfr_pool *pool)
{
    struct worker *worker = &pool->workers[pool->worker_count];
    worker->pool = pool;
    worker->workspace = hfr_workspace_new(pool->settings);
    if (worker->workspace && start_thread(worker)) {
        pool->worker_count++;
        pool->process = getpid();
    } else {
        hfr_workspace_free(worker->workspace);
        pool->worker_limit = pool->worker_count;
    }
}

/* A child of fork() has the pool but not its workers: a join would never return, and the lock may
 * be held for ever. Memory that a worker was changing may be inconsistent, so it is leaked. */
static void forget_workers_after_fork(struct hfr_pool *pool)
{
    if (pool->worker_count == 0 || pool->process == getpid())
        return;
    bool were_idle = true;
    for (uint64_t number = pool->released; number < pool->begun; number++) {
        if (!pool->done[number % pool->capacity]) {
            memset(job_at(pool, number), 0, pool->job_size);
            pool->done[number % pool->capacity] = true;
            were_idle = false;
        }
    }
    for (size_t i = 0; were_idle && i < pool->worker_count; i++)
        hfr_workspace_free(pool->workers[i].workspace);
    pool->worker_count = 0;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->job_submitted, NULL);
    pthread_cond_init(&pool->job_done, NULL);
}

struct hfr_pool *hfr_pool_new(size_t threads, size_t job_size, hfr_job_fn *run,
                              const struct hfr_block_settings *settings)
{
    const size_t capacity =
        threads == 1 ? 1 : JOBS_PER_THREAD * threads + hfr_min(threads, SPARE_JOBS_MAX);
    struct hfr_pool *pool = malloc(sizeof *pool);
    uint8_t *jobs = calloc(capacity, job_size);
    struct hfr_workspace *workspace = hfr_workspace_new(settings);
    if (!pool || !jobs || !workspace) {
        free(pool);
        free(jobs);
        hfr_workspace_free(workspace);
        return NULL;
    }
    *pool = (struct hfr_pool){
        .run = run,
        .settings = settings,
        .jobs = jobs,
        .job_size = job_size,
        .capacity = capacity,
        .workspace = workspace,
        .worker_limit = threads - 1,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .job_submitted = PTHREAD_COND_INITIALIZER,
        .job_done = PTHREAD_COND_INITIALIZER,
    };
    while (pool->vacant_count < capacity) {
        pool->vacant[pool->vacant_count] = jobs + pool->vacant_count * job_size;
        pool->vacant_count++;
    }
    return pool;
}

void hfr_pool_free(struct hfr_pool *pool, void (*clean_up)(void *job))
{
    if (!pool)
        return;
    forget_workers_after_fork(pool);
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->job_submitted);
    pthread_mutex_unlock(&pool->lock);
    for (size_t i = 0; i < pool->worker_count; i++) {
        pthread_join(pool->workers[i].thread, NULL);
        hfr_workspace_free(pool->workers[i].workspace);
    }

    for (size_t i = 0; i < pool->capacity; i++)
        clean_up(pool->jobs + i * pool->job_size);
    pthread_cond_destroy(&pool->job_done);
    pthread_cond_destroy(&pool->job_submitted);
    pthread_mutex_destroy(&pool->lock);
    hfr_workspace_free(pool->workspace);
    free(pool->jobs);
    free(pool);
}

size_t hfr_pool_queued(const struct hfr_pool *pool)
{
    return (size_t)(pool->submitted - pool->released);
}

void *hfr_pool_vacant(const struct hfr_pool *pool)
{
    return pool->vacant_count > 0 ? pool->vacant[pool->vacant_count - 1] : NULL;
}

void hfr_pool_submit(struct hfr_pool *pool, size_t size)
{
    pthread_mutex_lock(&pool->lock);
    pool->queue[pool->submitted % pool->capacity] = pool->vacant[--pool->vacant_count];
    pool->done[pool->submitted++ % pool->capacity] = false;
    const uint64_t waiting = pool->submitted - pool->begun;
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_signal(&pool->job_submitted);

    const bool is_worth_a_thread =
        waiting > JOBS_BEFORE_THREADS || size > JOBS_BEFORE_THREADS * HFR_SLICE_SIZE;
    if (is_worth_a_thread && pool->worker_count < pool->worker_limit)
        add_worker(pool);
}

void *hfr_pool_oldest(const struct hfr_pool *pool)
{
    return hfr_pool_queued(pool) > 0 ? job_at(pool, pool->released) : NULL;
}

bool hfr_pool_oldest_is_done(struct hfr_pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    const bool done = hfr_pool_queued(pool) > 0 && pool->done[pool->released % pool->capacity];
    pthread_mutex_unlock(&pool->lock);
    return done;
}

void *hfr_pool_await_oldest(struct hfr_pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    while (!pool->done[pool->released % pool->capacity]) {
        if (pool->begun < pool->submitted)
            run_next_job(pool, pool->workspace);
        else
            pthread_cond_wait(&pool->job_done, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
    return job_at(pool, pool->released);
}

void hfr_pool_release_oldest(struct hfr_pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    if (pool->begun == pool->released)
        pool->begun++;
    else
        while (!pool->done[pool->released % pool->capacity])
            pthread_cond_wait(&pool->job_done, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
    pool->vacant[pool->vacant_count++] = job_at(pool, pool->released++);
}

void hfr_pool_release_all(struct hfr_pool *pool)
{
    forget_workers_after_fork(pool);
    while (hfr_pool_queued(pool) > 0)
        hfr_pool_release_oldest(pool);
}
