package it.oracle;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Makes a test that changes objects, arrays and the JDK's containers at random, through views and callbacks too. */
final class Mutations {
    private static final List<String> LISTS = List.of("ArrayList", "LinkedList", "Vector", "CopyOnWriteArrayList");
    private static final List<String> MAPS = List.of(
            "HashMap",
            "LinkedHashMap",
            "TreeMap",
            "Hashtable",
            "ConcurrentHashMap",
            "ConcurrentSkipListMap",
            "IdentityHashMap");
    private static final List<String> QUEUES = List.of(
            "ArrayDeque",
            "PriorityQueue",
            "ConcurrentLinkedQueue",
            "ConcurrentLinkedDeque",
            "LinkedBlockingQueue",
            "LinkedBlockingDeque",
            "PriorityBlockingQueue");
    private static final List<String> SETS =
            List.of("HashSet", "LinkedHashSet", "TreeSet", "ConcurrentSkipListSet", "CopyOnWriteArraySet");

    /** Each § is a small number, and the capitals choose a container of that kind. */
    private static final List<String> CHANGES = List.of(
            "LIST.addAll(List.of(§, §, §));",
            "LIST.add(0, §);",
            "LIST.removeIf(n -> n % 3 == § % 3);",
            "LIST.sort((a, b) ->\na % 7 - b % 7);",
            "LIST.replaceAll(n -> (n + §) % 100);",
            "Collections.reverse(LIST);",
            "{ var list = LIST; list.subList(0, list.size() / 2).clear(); }",
            "for (var each = LIST.iterator(); each.hasNext(); ) each.next();",
            "MAP.put(§, §);",
            "for (int i = 0; i < 20; i++) MAP.put(i * 64 % 127, §);",
            "MAP.merge(§, 1, (a, b) ->\na + b);",
            "MAP.computeIfAbsent(§, key -> key * 2);",
            "MAP.keySet().removeIf(key -> key % 4 == § % 4);",
            "MAP.replaceAll((key, value) -> value + 1);",
            "MAP.clear();",
            "QUEUE.addAll(List.of(§, §, §));",
            "QUEUE.poll();",
            "QUEUE.remove(§);",
            "List.of(§, §, §).forEach(SET::add);",
            "SET.retainAll(List.of(§, §, §));",
            "text.append(§).append('é');",
            "text.insert(text.length() / 2, \"€\");",
            "text.setLength(text.length() / 2);",
            "text.reverse();",
            "text.append(\"ab\").setCharAt(0, 'x');",
            "buffer.append(§).deleteCharAt(0);",
            "buffer.replace(0, 1, \"§\");",
            "count.addAndGet(§);",
            "held.updateAndGet(old -> new Node(§, old == null ? null : old.next));",
            "cells.accumulateAndGet(§ % 4, §, Integer::sum);",
            "numbers[§ % 8] += §;",
            "Arrays.sort(numbers);",
            "Arrays.fill(numbers, 2, 5, §);",
            "Arrays.setAll(numbers, i -> i * §);",
            "System.arraycopy(numbers, 0, numbers, 1, 7);",
            "wide[§ % 2][§ % 2] = § / 3.0;",
            "Arrays.asList(nodes).set(§ % 3, new Node(§, head));",
            "head = new Node(§, § % 4 == 0 ? null : head);",
            "head.bump();",
            "head.next = head.next == null ? head : null;",
            "byNode.put(head, §);",
            "kinds.put(Thread.State.values()[§ % 6], §);");

    private final Random random;

    Mutations(Random random) {
        this.random = random;
    }

    String source() {
        return """
                import java.util.concurrent.*; import java.util.concurrent.atomic.*;
                class StateTest {
                static class Node {
                long value; char mark; boolean isOdd; Node next;
                Node(int value, Node next) {
                this.value = value;
                this.next = next;
                }
                void bump() {
                value++;
                mark = (char) ('a' + value % 20);
                isOdd = !isOdd;
                }
                }
                Node head = new Node(0, null);
                @PryIt @Test void changes() {
                var text = new StringBuilder(); var buffer = new StringBuffer("ab"); var count = new AtomicLong();
                var held = new AtomicReference<Node>(); var cells = new AtomicIntegerArray(4); var nodes = new Node[3];
                int[] numbers = new int[8]; double[][] wide = new double[2][2];
                var byNode = new LinkedHashMap<Node, Integer>(); var kinds = new EnumMap<Thread.State, Integer>(Thread.State.class);
                """
                + declare("List<Integer>", LISTS)
                + declare("Map<Integer, Integer>", MAPS)
                + declare("Queue<Integer>", QUEUES)
                + declare("Set<Integer>", SETS)
                + "for (int round = 0; round < 100; round++) {\n"
                + IntStream.range(0, 120).mapToObj(i -> change()).collect(joining("\n"))
                + "\n}\n}\n}\n";
    }

    private static String declare(String type, List<String> classes) {
        return classes.stream()
                .map(name -> type + " a" + name + " = new " + name + "<>();")
                .collect(joining(" ", "", "\n"));
    }

    private String change() {
        return oneOf(CHANGES)
                .replace("LIST", "a" + oneOf(LISTS))
                .replace("MAP", "a" + oneOf(MAPS))
                .replace("QUEUE", "a" + oneOf(QUEUES))
                .replace("SET", "a" + oneOf(SETS))
                .chars()
                .mapToObj(letter -> letter == '§' ? String.valueOf(random.nextInt(100)) : Character.toString(letter))
                .collect(joining());
    }

    private String oneOf(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
