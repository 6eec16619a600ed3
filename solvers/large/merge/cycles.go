package merge

import "slices"

// ByCycles parts the members of a class that lie in different large strongly connected components of
// the graph whose edges are the binary initial facts between objects of one type, such as the zones of a network.
func (m *Merger) ByCycles(split Split) Split {
	const smallestApart = 8
	forward, backward := make([][]int, len(split)), make([][]int, len(split))
	for _, atom := range m.problem.Init {
		if len(atom.Terms) != 2 || !m.matters[atom.Predicate.Index] {
			continue
		}
		if from, to := atom.Terms[0].Object, atom.Terms[1].Object; slices.Equal(from.Types, to.Types) {
			forward[from.Index], backward[to.Index] = append(forward[from.Index], to.Index), append(backward[to.Index], from.Index)
		}
	}
	// Kosaraju's algorithm.
	var finished []int
	seen := make([]bool, len(split))
	for object := range split {
		finished = postorder(finished, forward, seen, object)
	}
	clear(seen)
	component := make([]int, len(split))
	for _, root := range slices.Backward(finished) {
		if members := postorder(nil, backward, seen, root); len(members) >= smallestApart {
			for _, member := range members {
				component[member] = root + 1
			}
		}
	}
	return splitBy(len(split), func(object int) [2]int { return [2]int{split[object], component[object]} })
}

// postorder appends the unseen nodes that a root leads to, each after its successors. It uses up their edges.
func postorder(order []int, edges [][]int, seen []bool, root int) []int {
	if seen[root] {
		return order
	}
	seen[root] = true
	for path := []int{root}; len(path) > 0; {
		node := path[len(path)-1]
		if len(edges[node]) == 0 {
			order, path = append(order, node), path[:len(path)-1]
			continue
		}
		next := edges[node][0]
		edges[node] = edges[node][1:]
		if !seen[next] {
			seen[next], path = true, append(path, next)
		}
	}
	return order
}
