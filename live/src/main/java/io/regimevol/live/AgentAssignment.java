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
final class AgentAssignment {
    private AgentAssignment() {}

    /** Returns at most {@code agents} groups, none empty. Going by kind of model spreads the costly ones evenly. */
    static List<List<ModelChannel>> of(Collection<ModelChannel> channels, int agents) {
        List<List<ModelChannel>> groups = linkedGroups(channels);
        groups.sort(Comparator.<List<ModelChannel>>comparingInt(group -> -group.size())
                .thenComparing(group -> group.getFirst().kind));
        List<List<ModelChannel>> shares = new ArrayList<>();
        for (List<ModelChannel> group : groups) {
            if (shares.size() < agents) {
                shares.add(group);
            } else {
                Collections.min(shares, Comparator.comparingInt(List::size)).addAll(group);
            }
        }
        return shares;
    }

    private static List<List<ModelChannel>> linkedGroups(Collection<ModelChannel> channels) {
        Map<String, List<ModelChannel>> followers = new HashMap<>();
        for (ModelChannel channel : channels) {
            for (String instrument : channel.instruments) {
                followers.computeIfAbsent(instrument, _ -> new ArrayList<>()).add(channel);
            }
        }
        List<List<ModelChannel>> groups = new ArrayList<>();
        Set<ModelChannel> dealt = new HashSet<>();
        for (ModelChannel first : channels) {
            List<ModelChannel> group = new ArrayList<>();
            Queue<ModelChannel> linked = new ArrayDeque<>(List.of(first));
            for (ModelChannel next = linked.poll(); next != null; next = linked.poll()) {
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
