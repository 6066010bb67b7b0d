package io.regimevol.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;

/**
 * Deals an engine's models out to its agents. Models that share an instrument stay together, so that a quote goes into
 * one ring and is taken or refused as a whole.
 */
final class Shares {
    private Shares() {}

    /** Returns at most {@code agents} shares, none empty. Dealing kind by kind spreads the costly models evenly. */
    static List<List<Channel>> of(Collection<Channel> channels, int agents) {
        List<List<Channel>> groups = linkedGroups(channels);
        groups.sort(Comparator.<List<Channel>>comparingInt(group -> -group.size())
                .thenComparing(group -> group.getFirst().kind));
        List<List<Channel>> shares = new ArrayList<>();
        for (List<Channel> group : groups) {
            if (shares.size() < agents) {
                shares.add(group);
            } else {
                Collections.min(shares, Comparator.comparingInt(List::size)).addAll(group);
            }
        }
        return shares;
    }

    private static List<List<Channel>> linkedGroups(Collection<Channel> channels) {
        Map<String, List<Channel>> followers = new HashMap<>();
        for (Channel channel : channels) {
            for (String instrument : channel.instruments) {
                followers.computeIfAbsent(instrument, _ -> new ArrayList<>()).add(channel);
            }
        }
        List<List<Channel>> groups = new ArrayList<>();
        Set<Channel> dealt = new HashSet<>();
        for (Channel first : channels) {
            List<Channel> group = new ArrayList<>();
            Queue<Channel> linked = new ArrayDeque<>(List.of(first));
            for (Channel next = linked.poll(); next != null; next = linked.poll()) {
                if (dealt.add(next)) {
                    group.add(next);
                    for (String instrument : next.instruments) {
                        linked.addAll(followers.getOrDefault(instrument, List.of()));
                        followers.remove(instrument);
                    }
                }
            }
            if (!group.isEmpty()) {
                groups.add(group);
            }
        }
        return groups;
    }
}
