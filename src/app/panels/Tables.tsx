import type { ReactElement } from 'react';
import type { Table } from '../../plots/figure';

export function Tables({ tables, label }: { readonly tables: readonly Table[]; readonly label: string }): ReactElement {
  return (
    <div className="plot-tables" role="group" aria-label={label} tabIndex={0}>
      {tables.map(({ headings, rows }) => (
        <table key={headings[0]} className="table">
          <thead>
            <tr>
              {headings.map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([first, ...cells], row) => (
              <tr key={row}>
                <th scope="row">{first}</th>
                {cells.map((cell, column) => (
                  <td key={column}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      ))}
    </div>
  );
}
