package io.regimevol.sampling;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** A bounded queue of quotes that wait for a verdict, in the order of their stamps. It allocates nothing. */
final class HeldQuotes {
    private static final int INSTRUMENT = 0;
    private static final int TIME = 1;
    private static final int BID = 2;
    private static final int ASK = 3;
    private static final int WORDS = 4;

    private final int capacity;
    private final long[] words;
    private int head;
    private int size;

    /** The capacity must be a power of two. */
    HeldQuotes(int capacity) {
        this.capacity = capacity;
        words = new long[capacity * WORDS];
    }

    int size() {
        return size;
    }

    boolean isEmpty() {
        return size == 0;
    }

    boolean isFull() {
        return size == capacity;
    }

    int instrument(int index) {
        return (int) words[offset(index) + INSTRUMENT];
    }

    long time(int index) {
        return words[offset(index) + TIME];
    }

    double bid(int index) {
        return Double.longBitsToDouble(words[offset(index) + BID]);
    }

    double ask(int index) {
        return Double.longBitsToDouble(words[offset(index) + ASK]);
    }

    long lastTime() {
        return time(size - 1);
    }

    /** Returns the index of the first quote stamped after the time, or the size if there is none. */
    int firstAfter(long time) {
        int index = size;
        while (index > 0 && time(index - 1) > time) {
            index--;
        }
        return index;
    }

    boolean contains(int instrument, long time, double bid, double ask) {
        for (int i = firstAfter(time) - 1; i >= 0 && time(i) == time; i--) {
            if (instrument(i) == instrument && bid(i) == bid && ask(i) == ask) {
                return true;
            }
        }
        return false;
    }

    boolean hasInstrumentFrom(int index, int instrument) {
        for (int i = index; i < size; i++) {
            if (instrument(i) == instrument) {
                return true;
            }
        }
        return false;
    }

    /** Adds a quote behind all that are stamped no later. A full queue loses its oldest. */
    void add(int instrument, long time, double bid, double ask) {
        if (isFull()) {
            removeFirst();
        }
        int index = firstAfter(time);
        for (int i = size++; i > index; i--) {
            System.arraycopy(words, offset(i - 1), words, offset(i), WORDS);
        }
        int at = offset(index);
        words[at + INSTRUMENT] = instrument;
        words[at + TIME] = time;
        words[at + BID] = Double.doubleToRawLongBits(bid);
        words[at + ASK] = Double.doubleToRawLongBits(ask);
    }

    void removeFirst() {
        head = (head + 1) & (capacity - 1);
        size--;
    }

    /** Keeps only the oldest {@code count} quotes. */
    void truncate(int count) {
        size = count;
    }

    void write(DataOutputStream out) throws IOException {
        out.writeInt(size);
        for (int i = 0; i < size; i++) {
            out.writeInt(instrument(i));
            out.writeLong(time(i));
            out.writeDouble(bid(i));
            out.writeDouble(ask(i));
        }
    }

    void read(DataInputStream in) throws IOException {
        size = 0;
        for (int left = in.readInt(); left > 0; left--) {
            add(in.readInt(), in.readLong(), in.readDouble(), in.readDouble());
        }
    }

    private int offset(int index) {
        return ((head + index) & (capacity - 1)) * WORDS;
    }
}
