package io.github.junitpry.internal.debug.analysis.graph;

import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Gap;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows a value back through the statements that copied it, to the one that computed it.
 *
 * @param links latest first, one for each operation on the way
 * @param last the node at which it ends; null if it has none
 */
public record Trail(
        List<Link> links, @Nullable Node last, @Nullable Gap gap, boolean isCutShort) {
    /** {@code assumedAt} is the library call that the next link is assumed to come through. */
    public record Link(
            Node node, Edge.Kind reachedBy, @Nullable Operation assumedAt) {}

    private static final int MOST_LINKS = 10_000;

    public static Trail of(DependenceGraph graph, Edges start) {
        List<Link> links = new ArrayList<>();
        Set<Node> seen = new HashSet<>();
        Edges edges = start;
        Node node = null;
        Gap gap = start.firstGap().orElse(null);
        while (edges.count() > 0 && links.size() < MOST_LINKS) {
            Edge edge = edges.list().get(0);
            if ((node != null && !isFollowed(node, edge)) || !seen.add(edge.to())) {
                break;
            }
            edge.via().forEach(call -> links.add(new Link(Node.runOf(call), edge.kind(), null)));
            if (!edge.isRecorded() && !links.isEmpty()) {
                Link before = links.remove(links.size() - 1);
                links.add(new Link(before.node(), before.reachedBy(), edge.assumedAt()));
            }
            node = edge.to();
            links.add(new Link(node, edge.kind(), null));
            edges = graph.edgesOf(node);
            gap = edges.firstGap().orElse(node.part() == Part.Whole.RAN ? gap : null);
        }
        if (node != null
                && edges.count() > 0
                && !edges.list().get(0).isRecorded()
                && !edges.list().get(0).isWeak()) {
            Link end = links.remove(links.size() - 1);
            links.add(new Link(end.node(), end.reachedBy(), edges.list().get(0).assumedAt()));
        }
        return new Trail(links, node, gap, links.size() >= MOST_LINKS);
    }

    /** A part of an object has no line that computed it, so its trail goes on to whatever changed the object last. */
    private static boolean isFollowed(Node from, Edge edge) {
        if (edge.kind() == Edge.Kind.COPY) {
            return true;
        }
        if (edge.isWeak() || edge.kind() == Edge.Kind.CHOICE) {
            return false;
        }
        Part part = edge.to().part();
        boolean isAboutAPart = part instanceof Part.Named
                || part instanceof Part.Missing
                || part instanceof Part.Text
                || part == Part.Whole.SIZE;
        boolean isNewObject = from.operation().isConstructor() && from.part() == Part.Whole.CONTENT;
        return (from.isAboutState()
                        && !isNewObject
                        && !(edge.kind() == Edge.Kind.CONTROL && edge.to().part() != Part.Whole.RAN))
                || (isAboutAPart && from.operation().operands().size() == 1);
    }
}
