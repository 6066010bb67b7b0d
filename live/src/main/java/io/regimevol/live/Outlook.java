package io.regimevol.live;

import io.regimevol.BadInputException;
import io.regimevol.internal.Envelope;
import io.regimevol.pricing.PriceLaw;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/**
 * What a snapshot holds of each asset beyond the next period's variance and value at risk, and the order of its words:
 * the next period's shortfall, a value at risk and a shortfall for each horizon, and the price's law at each expiry.
 */
record Outlook(List<Integer> riskHorizons, List<Instant> expiries) {
    static final Outlook NONE = new Outlook(List.of(), List.of());
    static final int SHORTFALL = 0;

    int words() {
        return lawAt(expiries.size());
    }

    /** Returns the place of a horizon's value at risk, which its shortfall follows. */
    int riskAt(int index) {
        return SHORTFALL + 1 + 2 * index;
    }

    int lawAt(int index) {
        return riskAt(riskHorizons.size()) + index * PriceLaw.VALUES;
    }

    int riskOf(int horizon) {
        for (int i = 0; i < riskHorizons.size(); i++) {
            if (riskHorizons.get(i) == horizon) {
                return riskAt(i);
            }
        }
        throw new BadInputException("the snapshot holds the risk at the horizons " + riskHorizons + ", not " + horizon);
    }

    void write(DataOutputStream out) throws IOException {
        Envelope.writeList(out, riskHorizons, out::writeInt);
        Envelope.writeList(out, expiries, expiry -> out.writeLong(Instant.EPOCH.until(expiry, ChronoUnit.NANOS)));
    }

    static Outlook read(DataInputStream in) throws IOException {
        List<Integer> horizons = Envelope.readList(in, DataInputStream::readInt);
        return new Outlook(horizons, Envelope.readList(in, _ -> Instant.EPOCH.plusNanos(in.readLong())));
    }
}
