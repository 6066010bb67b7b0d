package io.regimevol.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.ThreadFactory;

/** Makes a live engine's threads, and counts what they allocate. */
final class AgentThreads implements ThreadFactory {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private long[] ids = new long[0];

    @Override
    public Thread newThread(Runnable work) {
        Thread thread = Thread.ofPlatform().daemon().unstarted(work);
        ids = Arrays.copyOf(ids, ids.length + 1);
        ids[ids.length - 1] = thread.threadId();
        return thread;
    }

    /** Returns the bytes allocated so far by the engine's threads and the caller's. */
    long allocated() {
        long bytes = 0;
        for (long id : ids) {
            bytes += THREADS.getThreadAllocatedBytes(id);
        }
        return bytes + THREADS.getCurrentThreadAllocatedBytes();
    }
}
