export { generateMetadata, IndexPage as default } from '../../_components/index-page.tsx';
export { generateStaticParams } from '../../_components/on-demand.ts';
