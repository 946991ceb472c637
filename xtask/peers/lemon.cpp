// Times LEMON for `cargo xtask compare`:
//
//   lemon hao-orlin FILE [ROOT]     the minimum cut of a directed graph, with ROOT on its side
//   lemon nagamochi-ibaraki FILE    the minimum cut of an undirected graph
//   lemon preflow FILE SINK         the greatest flow from 0 to SINK in a directed graph
//   lemon arborescence FILE [ROOT]  the cost of the cheapest arborescence from ROOT, or from 0
//
// FILE has one `tail head` or `tail head value` a line, with vertices from 0. A value is a capacity
// or a cost, and is 1 if it is missing. LEMON gets 64-bit integers, because with doubles its
// Nagamochi-Ibaraki may never end: other values are scaled first. The time runs from those integers
// in memory to the answer.

#include <lemon/hao_orlin.h>
#include <lemon/min_cost_arborescence.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace {

using Digraph = lemon::StaticDigraph;
template <class Value>
using ArcValues = Digraph::ArcMap<Value>;

template <class Value>
struct Edge {
    int tail = 0;
    int head = 0;
    Value value = 1;
};

template <class Value>
struct EdgeList {
    int vertices = 0;
    std::vector<Edge<Value>> edges;
};

// A long double holds any whole value, and any double.
EdgeList<long double> read_edges(const std::string& path) {
    std::ifstream file(path);
    EdgeList<long double> list;
    for (std::string line; std::getline(file, line);) {
        Edge<long double> edge;
        const int fields = std::sscanf(line.c_str(), "%d %d %Lf", &edge.tail, &edge.head, &edge.value);
        if (fields < 2 || edge.tail < 0 || edge.head < 0) {
            throw std::runtime_error("not an edge: " + line);
        }
        list.vertices = std::max({list.vertices, edge.tail + 1, edge.head + 1});
        if (edge.tail != edge.head) {
            list.edges.push_back(edge);
        }
    }
    if (list.vertices < 2) {
        throw std::runtime_error("no graph of two or more vertices in " + path);
    }
    return list;
}

// Builds LEMON's fastest directed graph, which takes its arcs in order of their tails.
template <class Value>
void build(const EdgeList<Value>& list, Digraph& graph, ArcValues<Value>& values) {
    std::vector<int> next(list.vertices + 1);
    for (const auto& edge : list.edges) {
        ++next[edge.tail + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<std::pair<int, int>> arcs(list.edges.size());
    std::vector<Value> ordered(list.edges.size());
    for (const auto& edge : list.edges) {
        const int place = next[edge.tail]++;
        arcs[place] = {edge.tail, edge.head};
        ordered[place] = edge.value;
    }
    graph.build(list.vertices, arcs.begin(), arcs.end());
    for (int place = 0; place < graph.arcNum(); ++place) {
        values[Digraph::arc(place)] = ordered[place];
    }
}

template <class Value>
Value hao_orlin(const EdgeList<Value>& list, std::optional<int> root) {
    Digraph graph;
    ArcValues<Value> capacities(graph);
    build(list, graph, capacities);
    lemon::HaoOrlin<Digraph, ArcValues<Value>> solver(graph, capacities);
    solver.init(Digraph::node(root.value_or(0)));
    solver.calculateOut();
    if (!root) {
        solver.calculateIn();
    }
    return solver.minCutValue();
}

template <class Value>
Value nagamochi_ibaraki(const EdgeList<Value>& list) {
    using Graph = lemon::SmartGraph;
    Graph graph;
    graph.reserveNode(list.vertices);
    graph.reserveEdge(static_cast<int>(list.edges.size()));
    for (int vertex = 0; vertex < list.vertices; ++vertex) {
        graph.addNode();
    }
    for (const auto& edge : list.edges) {
        graph.addEdge(Graph::nodeFromId(edge.tail), Graph::nodeFromId(edge.head));
    }
    Graph::EdgeMap<Value> capacities(graph);
    for (int id = 0; id < graph.edgeNum(); ++id) {
        capacities[Graph::edgeFromId(id)] = list.edges[id].value;
    }
    lemon::NagamochiIbaraki<Graph, Graph::EdgeMap<Value>> solver(graph, capacities);
    solver.run();
    return solver.minCutValue();
}

template <class Value>
Value preflow(const EdgeList<Value>& list, int sink) {
    Digraph graph;
    ArcValues<Value> capacities(graph);
    build(list, graph, capacities);
    lemon::Preflow<Digraph, ArcValues<Value>> solver(graph, capacities, Digraph::node(0), Digraph::node(sink));
    solver.run();
    return solver.flowValue();
}

template <class Value>
Value arborescence(const EdgeList<Value>& list, int root) {
    Digraph graph;
    ArcValues<Value> costs(graph);
    build(list, graph, costs);
    lemon::MinCostArborescence<Digraph, ArcValues<Value>> solver(graph, costs);
    solver.run(Digraph::node(root));
    return solver.arborescenceCost();
}

template <class Value>
Value solve(const std::string& algorithm, const EdgeList<Value>& list, std::optional<int> root) {
    if (root && (*root < 0 || *root >= list.vertices)) {
        throw std::runtime_error("the root is not a vertex");
    }
    if (algorithm == "hao-orlin") {
        return hao_orlin(list, root);
    }
    if (algorithm == "nagamochi-ibaraki") {
        return nagamochi_ibaraki(list);
    }
    if (algorithm == "preflow") {
        return preflow(list, root.value_or(1));
    }
    if (algorithm == "arborescence") {
        return arborescence(list, root.value_or(0));
    }
    throw std::runtime_error("unknown algorithm: " + algorithm);
}

// 1 for whole values, and else the factor that brings their sum to 2^61.
long double scale_of(const EdgeList<long double>& list) {
    long double sum = 0;
    bool are_whole = true;
    for (const auto& edge : list.edges) {
        sum += std::fabs(edge.value);
        are_whole = are_whole && edge.value == std::floor(edge.value);
    }
    return are_whole ? 1 : std::ldexp(1 / sum, 61);
}

void report(const std::string& algorithm, const EdgeList<long double>& given, std::optional<int> root) {
    const long double scale = scale_of(given);
    EdgeList<long long> list{given.vertices, {}};
    for (const auto& edge : given.edges) {
        list.edges.push_back({edge.tail, edge.head, std::llround(edge.value * scale)});
    }
    const auto start = std::chrono::steady_clock::now();
    const long long value = solve(algorithm, list, root);
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    std::printf("{\"value\": %.20Lg, \"seconds\": %.9f}\n", value / scale, time.count());
}

}  // namespace

int main(int argc, char* argv[]) {
    const std::vector<std::string> words(argv, argv + argc);
    try {
        if (words.size() != 3 && words.size() != 4) {
            throw std::runtime_error("usage: lemon ALGORITHM FILE [ROOT]");
        }
        const auto root = words.size() == 4 ? std::optional(std::stoi(words[3])) : std::nullopt;
        report(words[1], read_edges(words[2]), root);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 2;
    }
    return 0;
}
