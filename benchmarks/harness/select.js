import { isAvailable, PEERS } from './rivals.js';

export const fullName = ({ group, name }) => `${group}/${name}`;

/** The workloads that the filters name, each with the rivals that are to run. */
export function select(groups, { filters, solo }) {
  const isNamed = (workload) =>
    filters.length === 0 ||
    filters.some((filter) => fullName(workload).toLowerCase().includes(filter.toLowerCase()));
  const competes = ([rival]) => isAvailable(rival) && !(solo && PEERS.includes(rival));

  return groups
    .flatMap(({ name, module, workloads }) =>
      workloads.map((workload) => ({
        ...workload,
        group: name,
        module,
        rivals: Object.fromEntries(Object.entries(workload.rivals ?? {}).filter(competes)),
      })),
    )
    .filter(isNamed);
}
